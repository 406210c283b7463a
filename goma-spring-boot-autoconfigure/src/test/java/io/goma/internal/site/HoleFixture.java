package io.goma.internal.site;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.UnaryOperator;

import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Servers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A hole in a temporary directory, served on a socket. */
public abstract class HoleFixture {

	@RegisterExtension
	protected final Servers servers = new Servers();

	@TempDir
	protected Path outside;

	protected Path root;

	private GopherServer server;

	@BeforeEach
	protected void createRoot() throws IOException {
		this.root = Files.createDirectory(this.outside.resolve("root"));
	}

	protected Path write(String name, String text) throws IOException {
		Path file = this.root.resolve(name);
		Files.createDirectories(file.getParent());
		return Files.writeString(file, text);
	}

	protected void link(String name, String target) throws IOException {
		Files.createSymbolicLink(this.root.resolve(name), Path.of(target));
	}

	protected void serve(String pattern, UnaryOperator<DirectoryResource.Builder> options) {
		this.server = this.servers.start(
				DispatchTable.builder().route(pattern, options.apply(DirectoryResource.builder(this.root)).build()),
				(builder) -> builder.http(true).advertisedHost("hole.example").advertisedPort(7070));
	}

	/** Writes a file whose name is given as in a URI, which says its exact bytes. */
	protected void writeBytes(String name, byte[] bytes) throws IOException {
		Path file = Path.of(URI.create(this.root.toUri() + name));
		Files.createDirectories(file.getParent());
		Files.write(file, bytes);
	}

	protected Path write(String name, String text, String permissions) throws IOException {
		return Files.setPosixFilePermissions(write(name, text), PosixFilePermissions.fromString(permissions));
	}

	protected GopherServer server() {
		if (this.server == null) {
			serve("/*", UnaryOperator.identity());
		}
		return this.server;
	}

	/** Serves a hole with no socket, as {@code hole.example}. */
	protected static GopherTester inEveryProtocol(DirectoryResource.Builder hole) {
		return GopherTester.inProcess(GopherServer.builder(DispatchTable.builder().route("/*", hole.build()).build())
			.http(true)
			.gemini(true)
			.advertisedHost("hole.example")
			.build());
	}

	protected GopherResponse get(String selector) {
		return GopherTester.connect(server()).get(selector);
	}

	protected String raw(String selector) {
		return new String(get(selector).bytes(), UTF_8);
	}

	/** A menu as type and label, with the selector of a link after an arrow. */
	protected List<String> menu(String selector) {
		return get(selector).menu()
			.stream()
			.map((item) -> item.type().code() + item.label() + (item.type().isLink() ? " > " + item.selector() : ""))
			.toList();
	}

}
