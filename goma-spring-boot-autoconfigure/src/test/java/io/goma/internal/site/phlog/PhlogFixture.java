package io.goma.internal.site.phlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A phlog at {@code /phlog}, whose posts are in a folder of a site. */
abstract class PhlogFixture {

	@TempDir
	Path site;

	Path posts;

	final List<Path> assets = new ArrayList<>();

	@BeforeEach
	void createPosts() throws IOException {
		this.posts = Files.createDirectories(this.site.resolve("content/posts"));
	}

	Path write(String name, String text) throws IOException {
		Path file = this.posts.resolve(name).normalize();
		Files.createDirectories(file.getParent());
		return Files.writeString(file, text);
	}

	PhlogResource phlog() {
		return new PhlogResource(DirectoryResource.builder(this.posts), "Notes", this.assets);
	}

	/** A server that has not read the files yet. */
	GopherTester tester() {
		return GopherTester.inProcess(GopherServer.builder(DispatchTable.builder().route("/phlog/*", phlog()).build())
			.http(true)
			.gemini(true)
			.advertisedHost("hole.example")
			.build());
	}

	/** The lines of a menu, each link with its type and its selector. */
	List<String> lines(String path) {
		return tester().get("/phlog" + path)
			.hasOutcome(Outcome.OK)
			.menu()
			.stream()
			.map((item) -> item.type().isLink() ? item.type().code() + item.label() + " > " + item.selector()
					: item.label())
			.toList();
	}

	/** The lines of a post between its date and the link home. */
	String body(String path) {
		List<String> lines = lines(path);
		return String.join("\n", lines.subList(3, Math.max(3, lines.size() - 2)));
	}

	List<String> index() {
		return lines("").stream().filter((line) -> line.matches(".[0-9]{4}-.*")).toList();
	}

	List<Finding> findings() throws IOException {
		return new SiteCheck().phlog("/phlog", phlog()).run();
	}

}
