package io.goma.internal.site;

import java.io.File;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Reply;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.internal.content.SharedFile;
import io.goma.server.GopherServer;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

/** Files over 64 KB, which are held open between requests. */
@ExtendWith(OutputCaptureExtension.class)
@OnEachTransport
class LargeFileTests extends HoleFixture {

	private static final String OLD = "old ".repeat(20_000);

	private static final String NEW = "newer ".repeat(20_000);

	@ParameterizedTest
	@ValueSource(strings = { "/big.txt\r\n", "/big.txt\t+\r\n", "GET /big.txt HTTP/1.0\r\n\r\n",
			"GET /big.txt HTTP/1.0\r\nRange: bytes=4-\r\n\r\n" })
	void aFileInDemandIsSentWhileEveryWorkerIsBusy(String request) throws Exception {
		write("big.txt", OLD);
		Semaphore release = new Semaphore(0);
		Semaphore held = new Semaphore(0);
		GopherServer server = this.servers.start(DispatchTable.builder().module("/hold", (any) -> {
			held.release();
			release.acquire();
			return Content.text("");
		}).route("/*", DirectoryResource.builder(this.root).build()), (builder) -> builder.http(true).maxThreads(1));
		// A slow machine may let the file go stale between the two requests.
		await().ignoreException(SocketTimeoutException.class).untilAsserted(() -> {
			Wire.ask(server, request);
			try (Wire holder = Wire.to(server).send("/hold\r\n"); Wire wire = Wire.to(server)) {
				held.acquire();
				wire.socket.setSoTimeout(1000);
				try {
					assertThat(wire.send(request).readAll()).endsWith(OLD.substring(4));
				}
				finally {
					release.release();
					holder.readAll();
				}
			}
		});
	}

	@Test
	void aReplacedOrWithdrawnFileShowsWithinASecond() throws Exception {
		for (String name : List.of("replaced", "deleted", "linked")) {
			write(name, OLD);
			assertThat(raw("/" + name)).isEqualTo(OLD);
		}
		Files.move(write("next", NEW), this.root.resolve("replaced"), StandardCopyOption.ATOMIC_MOVE);
		Files.delete(this.root.resolve("deleted"));
		Files.delete(this.root.resolve("linked"));
		link("linked", Files.writeString(this.outside.resolve("secret"), "secret".repeat(20_000)).toString());
		assertThat(raw("/linked")).doesNotContain("secret");
		Thread.sleep(1000);
		assertThat(raw("/replaced")).isEqualTo(NEW);
		assertThat(List.of(raw("/deleted"), raw("/linked")))
			.allMatch((reply) -> reply.startsWith("3Resource not found"));
	}

	@Test
	void aFileThatIsRewrittenInPlaceIsSentWholeAtOnce() throws IOException {
		for (String text : List.of(OLD, NEW, "short")) {
			write("big", text);
			assertThat(raw("/big")).isEqualTo(text);
		}
	}

	@Test
	void aSlowDownloadOutlivesTheSharingAndOtherDownloads() throws Exception {
		String text = OLD.repeat(200);
		Path file = write("big", text);
		try (Wire slow = Wire.to(server()).send("/big\r\n")) {
			assertThat(slow.read(4)).isEqualTo("old ");
			Wire.to(server()).send("/big\r\n").reset();
			assertThat(Wire.ask(server(), Wire.http("HEAD", "/big", ""))).contains("200 OK");
			assertThat(Wire.ask(server(), Wire.http("GET", "/big", "", "Range: bytes=99999999-"))).contains(" 416 ");
			Files.delete(file);
			Thread.sleep(1200);
			assertThat(slow.readAll().equals(text.substring(4))).isTrue();
		}
	}

	@Test
	@EnabledOnOs(OS.LINUX)
	void openFilesAreBoundedAndAllClosedSoonAfter() throws IOException {
		int files = SharedFile.MAX_FILES + 100;
		for (int i = 0; i < files; i++) {
			write(i + ".bin", OLD);
		}
		server();
		IntStream.range(0, files).parallel().forEach((i) -> assertThat(raw("/" + i + ".bin")).hasSameSizeAs(OLD));
		assertThat(openFiles()).isBetween(1L, SharedFile.MAX_FILES + 8L);
		await().until(() -> openFiles() == 0);
	}

	private long openFiles() {
		return Stream.of(new File("/proc/self/fd").listFiles()).filter((descriptor) -> {
			try {
				return Files.readSymbolicLink(descriptor.toPath()).startsWith(this.root);
			}
			catch (IOException ex) {
				return false;
			}
		}).count();
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void aFileThatShrinksWhileItIsSentEndsInAResetAndIsLogged(boolean epoll, CapturedOutput output) throws IOException {
		write("big", OLD.repeat(400));
		GopherServer server = this.servers.start(
				DispatchTable.builder().route("/*", DirectoryResource.builder(this.root).build()), (builder) -> builder
					.tcpServerCustomizer((tcp) -> tcp.runOn(tcp.configuration().loopResources(), epoll)));
		try (Wire wire = Wire.to(server).send("/big\r\n")) {
			assertThat(wire.read(4)).isEqualTo("old ");
			write("big", "");
			assertThatIOException().isThrownBy(wire::readAll).withMessageContaining("reset");
		}
		await().untilAsserted(() -> assertThat(output).contains("The file shrank"));
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void codeThatLeavesItsThreadInterruptedHarmsNoDownload(boolean onTheLoop) throws IOException {
		String text = OLD.repeat(200);
		write("big", text);
		GopherServer server = this.servers.start(DispatchTable.builder().route("/*", new DirectoryResource(this.root)),
				(builder) -> builder.interceptor(new GopherInterceptor() {
					@Override
					public Reply intercept(GopherRequest request, Chain chain) throws Exception {
						Reply reply = chain.proceed();
						Thread.currentThread().interrupt();
						return reply;
					}

					@Override
					public boolean nonBlocking() {
						return onTheLoop;
					}
				}));
		try (Wire slow = Wire.to(server).send("/big\r\n")) {
			assertThat(slow.read(4)).isEqualTo("old ");
			assertThat(Wire.ask(server, "/big\r\n").equals(text)).isTrue();
			assertThat(slow.readAll().equals(text.substring(4))).isTrue();
		}
	}

}
