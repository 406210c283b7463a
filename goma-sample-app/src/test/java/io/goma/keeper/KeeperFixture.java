package io.goma.keeper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A keeper's home with a small hole in it. What a test starts there ends with it. */
abstract class KeeperFixture {

	/**
	 * The classes of one run of the command, with which the others start in half the
	 * time.
	 */
	private static final Path ARCHIVE = Path.of("target/goma-" + ProcessHandle.current().pid() + ".jsa")
		.toAbsolutePath();

	@TempDir
	Path home;

	@BeforeAll
	static void archiveTheClasses(@TempDir Path site) throws Exception {
		if (Files.notExists(ARCHIVE)) {
			ARCHIVE.toFile().deleteOnExit();
			try (Run run = new Run(site, Run.java(Run.JAR, "-XX:ArchiveClassesAtExit=" + ARCHIVE, "-Xlog:cds=off"),
					"check", ".")) {
				run.exitsWith(0);
			}
		}
	}

	private final List<Run> runs = new ArrayList<>();

	@BeforeEach
	void digAHole() throws IOException {
		write("hole/gophermap", "Welcome\n0A note\tnote.txt\n");
		write("hole/note.txt", "A gopher digs");
	}

	@AfterEach
	void endWhatRuns() {
		this.runs.forEach(Run::close);
	}

	Path write(String name, String text) throws IOException {
		Path file = this.home.resolve(name);
		Files.createDirectories(file.getParent());
		return Files.writeString(file, text);
	}

	/** Runs goma.jar with arguments that have spaces between them. */
	Run goma(String arguments) throws IOException {
		return run(Run.java(Run.JAR, "-XX:SharedArchiveFile=" + ARCHIVE),
				arguments.isEmpty() ? new String[0] : arguments.split(" ", -1));
	}

	Run run(List<String> launch, String... arguments) throws IOException {
		Run run = new Run(this.home, launch, arguments);
		this.runs.add(run);
		return run;
	}

}
