package io.goma.internal.site.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

import io.goma.Reply;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.internal.site.HoleFixture;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Swaps a directory for a link out of the root, between the check of a file and its
 * opening.
 */
@EnabledOnOs(OS.LINUX)
class RootRaceTests extends HoleFixture {

	private void swap() throws IOException {
		Files.move(this.root.resolve("dir"), this.root.resolve("away"));
		link("dir", "../secrets");
	}

	private void swapBack() throws IOException {
		Files.delete(this.root.resolve("dir"));
		Files.move(this.root.resolve("away"), this.root.resolve("dir"));
	}

	@BeforeEach
	void plant() throws IOException {
		write("dir/file", "open ".repeat(20_000));
		write("../secrets/file", "TOPSECRET".repeat(20_000));
	}

	@Test
	void whatWasFoundIsNeitherReadNorListedThroughTheLink() throws IOException {
		Path directory = this.root.toRealPath().resolve("dir");
		FileAccess access = RootAccess.of(directory.getParent());
		swap();
		assertThatExceptionOfType(NoSuchFileException.class)
			.isThrownBy(() -> access.read(directory.resolve("file")).close());
		assertThatExceptionOfType(NoSuchFileException.class).isThrownBy(() -> access.list(directory).close());
	}

	@Test
	void aLargeFileIsSentAsItWasWhenItWasChecked() {
		GopherTester tester = GopherTester.inProcess(GopherServer
			.builder(DispatchTable.builder().route("/*", DirectoryResource.builder(this.root).build()).build())
			.interceptor((request, chain) -> {
				Reply reply = chain.proceed();

				swap();
				return reply;
			})
			.build());
		assertThat(tester.get("/dir/file").text()).startsWith("open");
	}

	@Test
	void aDirectoryThatCannotBeReadIsOpenedOnlyWhileItStaysPut() throws IOException {
		Path directory = this.root.resolve("dir");
		AtomicInteger swaps = new AtomicInteger(2);
		try (InputStream input = UnmovedPath.open(this.root, directory, () -> {
			if (swaps.getAndDecrement() <= 0) {
				return Files.newInputStream(directory.resolve("file"));
			}
			swap();
			InputStream secret = Files.newInputStream(directory.resolve("file"));
			swapBack();
			return secret;
		})) {
			assertThat(input).asString(UTF_8).startsWith("open");
		}
	}

}
