package io.goma.sample.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

/** Measures an export to HTML on a heap of 256 MB, beside Hugo with the barest theme. */
final class ExportBenchmark {

	private static final int RUNS = 5;

	private static final Path OUT = Server.WORK.resolve("exported");

	private ExportBenchmark() {
	}

	static void run() throws Exception {
		Benchmark.table("Seconds from launch to exit, on two cores", "Posts", "Program", "Seconds", "Times Hugo");
		for (int posts : List.of(1000, 10_000)) {
			Path root = PhlogBenchmark.write(posts);
			String export = " export --phlog " + root + " --to-html " + OUT;
			String installed = "env JAVA_OPTS=-Xmx256m JAVA_HOME=" + System.getProperty("java.home")
					+ " XDG_CACHE_HOME=" + Server.WORK + "/package/cache " + Server.WORK + "/package/usr/bin/goma";
			Map<String, String> programs = new LinkedHashMap<>();
			programs.put("Hugo", "hugo --quiet --noBuildLock --source " + hugo(root) + " --destination " + OUT);
			programs.put("`java -jar goma.jar`", Server.JAVA + " -Xmx256m -jar target/goma.jar" + export);
			programs.put("`goma`, from the package", installed + export);
			programs.put("The same again, with nothing changed", installed + export);
			Map<String, List<Samples>> figures = new LinkedHashMap<>();
			for (int run = 0; run < RUNS; run++) {
				double hugo = 0;
				for (Map.Entry<String, String> program : programs.entrySet()) {
					if (!program.getKey().contains("again")) {
						FileSystemUtils.deleteRecursively(OUT);
					}
					List<Samples> own = figures.computeIfAbsent(program.getKey(),
							(name) -> List.of(new Samples(), new Samples()));
					double seconds = own.get(0).add(seconds(program.getValue(), posts));
					hugo = (hugo > 0) ? hugo : seconds;
					own.get(1).add(seconds / hugo);
				}
			}
			figures.forEach((name, own) -> Benchmark.row(posts, name, own.get(0), own.get(1)));
		}
	}

	private static double seconds(String command, int posts) throws Exception {
		Server.output("sync");
		long start = System.nanoTime();
		String output = Server.output(("taskset -c 0,1 " + command).split(" ", -1));
		double seconds = (System.nanoTime() - start) / 1e9;
		try (Stream<Path> files = Files.walk(OUT)) {
			Assert.state(files.filter((file) -> file.toString().matches(".*post-\\d+/index\\.html")).count() == posts,
					"Posts are missing: " + output);
		}
		return seconds;
	}

	/** Like goma, it makes the posts, their lists, and feeds of 20 posts. */
	private static Path hugo(Path posts) throws IOException {
		Path site = Server.WORK.resolve("hugo");
		Files.createDirectories(site.resolve("layouts"));
		Files.writeString(site.resolve("hugo.toml"), """
				contentDir = '%s'
				disableKinds = ['sitemap']
				frontmatter.date = [':filename']
				services.rss.limit = 20
				""".formatted(posts));
		Files.writeString(site.resolve("layouts/single.html"), "<h1>{{ .Title }}</h1>{{ .Content }}");
		Files.writeString(site.resolve("layouts/list.html"),
				"{{ range .Pages }}<a href={{ .RelPermalink }}>{{ .Title }}</a>{{ end }}");
		return site;
	}

}
