package io.goma.properties;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ResourceFactory;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import io.goma.internal.text.Urls;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Dice;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * In a site of any shape, a file is sent if and only if the check does not call it
 * withheld. The check skips dot files, which are never sent.
 */
class CheckAndServerPropertyTests {

	private static final List<String> FOLDERS = List.of("a", "posts", "content", "static", "_posts", "drafts", "_old",
			"cgi-bin", "cgi", "old.bak", "2999-01-01-trip", "pages", "images", "two words");

	private static final List<String> NAMES = List.of("a.txt", "b.md", "2020-01-01-c.md", "2999-01-01-d.md", "index.md",
			"_index.md", "e.gmi", "index.gmi", "f.png", "g.rst", "h.html", "a.txt~", "b.md.1", "b.md.abstract", "i.php",
			"j.cgi", "run.sh", "key", "atom.xml", "gophermap", "k.gph");

	private static final List<String> HEADS = List.of("", "", "---\ntitle: T\ndate: 2020-01-01\n---\n",
			"Title: T\nDate: 2020-01-01\n\n", "---\ndraft: true\n---\n", "---\ndraft: soon\n---\n",
			"---\ndate: 2999-01-01\n---\n", "---\ncascade: {draft: true}\n---\n", "---\nstatus: hidden\n---\n",
			"#!/bin/sh\n", "=run.sh\n", "-----BEGIN PRIVATE KEY-----\n" + "A".repeat(64) + "\n");

	private static final List<String> SETTINGS = List.of("hugo.toml|title = 'H'", "config.toml|base_url = '/'",
			"_config.yml|exclude: [a]", "pelicanconf.py|PATH = 'content'", "a/.meta|*.txt: 52",
			"posts/.meta|b.md: 31 /", "a/.molly|[CertificateZones]");

	@TempDir
	Path root;

	/** The word that each file has, by its path. */
	private final Map<String, String> words = new TreeMap<>();

	@ParameterizedTest
	@ValueSource(ints = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 })
	void theyAgreeOnEveryFile(int round) throws IOException {
		plant(new Dice(round), round);
		DirectoryResource.Builder options = DirectoryResource.builder(this.root);
		SiteCheck check = new SiteCheck();
		ResourceFactory site = (round % 2 == 0) ? options.build() : new PhlogResource(options, null);
		List<Finding> findings = ((site instanceof PhlogResource phlog) ? check.phlog("/", phlog)
				: check.files("/", (DirectoryResource) site))
			.run();
		List<String> withheld = findings.stream()
			.filter((finding) -> finding.line() == 0
					&& EnumSet.of(Finding.Kind.WITHHELD, Finding.Kind.LEFT_OUT).contains(finding.kind()))
			.map(Finding::file)
			.toList();
		GopherTester tester = GopherTester
			.inProcess(GopherServer.builder(DispatchTable.builder().route("/*", site).build())
				.http(true)
				.gemini(true)
				.build());
		Map<Boolean, List<String>> files = this.words.keySet()
			.stream()
			.collect(Collectors
				.partitioningBy((path) -> withheld.stream().anyMatch((name) -> (path + "/").startsWith(name + "/"))));
		files.forEach((named, paths) -> assertThat(paths).as("the files for which withheld is %s", named)
			.isNotEmpty()
			.allSatisfy((path) -> assertThat(
					List.of(tester.get("/" + path), tester.gemini(Urls.path(path)), tester.html(Urls.path(path))))
				.as("%s, with seed %d", path, Dice.SEED)
				.allMatch((reply) -> reply.text().contains(this.words.get(path)) != named)));
	}

	private void plant(Dice dice, int round) throws IOException {
		write("images/f.png", "Picture");
		write("content/images/f.png", "Picture");
		for (int i = 0; i < 150; i++) {
			String path = Stream.generate(() -> dice.pick(FOLDERS) + "/")
				.limit(dice.below(3))
				.collect(Collectors.joining(dice.oneIn(2) ? "content/" : "", dice.oneIn(2) ? "content/" : "", ""))
					+ dice.pick(NAMES);
			Path file = this.root.resolve(path);
			if (this.words.containsKey(path)) {
				continue;
			}
			if (i > 20 && dice.oneIn(12)) {
				String target = dice.pick(List.copyOf(this.words.keySet()));
				Files.createDirectories(file.getParent());
				Files.deleteIfExists(file);
				if (!Files.isSymbolicLink(this.root.resolve(target))) {
					Files.createSymbolicLink(file, this.root.resolve(target));
					this.words.put(path, this.words.get(target));
				}
				continue;
			}
			this.words.put(path, "word" + i + "z");
			write(path, dice.pick(HEADS) + "\n" + this.words.get(path) + "\n");
			if (dice.oneIn(12)) {
				Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
			}
		}
		Files.setPosixFilePermissions(this.root,
				PosixFilePermissions.fromString(dice.oneIn(4) ? "rwx------" : "rwxr-xr-x"));
		for (String setting : List.of(SETTINGS.get(round / 2 % SETTINGS.size()), SETTINGS.get(4 + dice.below(3)))) {
			write(setting.split("\\|", 2)[0], setting.split("\\|", 2)[1]);
		}
	}

	private void write(String path, String text) throws IOException {
		Files.createDirectories(this.root.resolve(path).getParent());
		Files.writeString(this.root.resolve(path), text);
	}

}
