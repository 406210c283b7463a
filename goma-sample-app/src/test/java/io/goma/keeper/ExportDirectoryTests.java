package io.goma.keeper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

class ExportDirectoryTests {

	@TempDir
	Path home;

	private Path out() {
		return this.home.resolve("out");
	}

	/** Each file is a path and then its text. */
	private String export(String... files) throws IOException {
		try (ExportDirectory directory = new ExportDirectory(out())) {
			stage(directory, files);
			directory.publish();
			return directory.summary().replaceFirst(".*: ", "") + directory.warnings().collect(Collectors.joining());
		}
	}

	private static void stage(ExportDirectory directory, String... files) throws IOException {
		for (String file : files) {
			directory.stage(file.split(" ", 2)[0], new ByteArrayResource(file.split(" ", 2)[1].getBytes(UTF_8)));
		}
	}

	private List<String> files() throws IOException {
		try (Stream<Path> all = Files.walk(out())) {
			return all.filter((file) -> Files.isRegularFile(file) && !file.startsWith(out().resolve(".goma-export")))
				.map((file) -> out().relativize(file) + " " + contentOf(file.toFile()))
				.sorted()
				.toList();
		}
	}

	@Test
	void aSecondRunChangesOnlyWhatChanged() throws IOException {
		assertThat(export("same 1", "other 1", "old/deep/a 1")).isEqualTo("3 new, 0 changed and 0 removed.");
		Files.setLastModifiedTime(out().resolve("same"), FileTime.fromMillis(0));
		assertThat(export("same 1", "other 2", "a%20b 2")).isEqualTo("1 new, 1 changed and 1 removed.");
		assertThat(files()).containsExactly("a b 2", "other 2", "same 1");
		assertThat(Files.getLastModifiedTime(out().resolve("same")).toMillis()).isZero();
		assertThat(out().resolve("old")).doesNotExist();
	}

	@Test
	void aFileMayBecomeAFolderAndBack() throws IOException {
		export("a 1", "b/c/d 1");
		export("a/index 2", "b 2");
		assertThat(files()).containsExactly("a/index 2", "b 2");
	}

	@Test
	void whatNoExportWroteIsNeverRemovedOrReplaced() throws IOException {
		export("old/a 1", "edited 1");
		Files.writeString(out().resolve("old/mine"), "mine");
		Files.writeString(out().resolve("edited"), "mine");
		assertThat(export("new 2")).contains("edited is no longer in the site");
		for (String file : List.of("old/mine 3", "old 3", "old/mine/index 3")) {
			assertThatThrownBy(() -> export("new 3", file)).hasMessageContaining("mine is in the way");
		}
		assertThat(files()).containsExactly("edited mine", "new 2", "old/mine mine");
	}

	@Test
	void aLinkInPlaceOfAFolderIsNotFollowed() throws IOException {
		export("folder/a 1");
		Path elsewhere = Files.move(out().resolve("folder"), this.home.resolve("elsewhere"));
		Files.createSymbolicLink(out().resolve("folder"), elsewhere);
		assertThatThrownBy(() -> export("folder/b 2")).hasMessageContaining("is in the way");
		export("other 2");
		assertThat(elsewhere.toFile().list()).containsExactly("a");
	}

	@Test
	void aDirectoryWithOtherFilesIsRefusedUntouched() throws IOException {
		Files.writeString(Files.createDirectory(out()).resolve(".profile"), "mine");
		assertThatThrownBy(() -> export("a 1")).hasMessageContaining("holds files that no export wrote");
		assertThat(out().toFile().list()).containsExactly(".profile");
	}

	@Test
	void aFirstExportThatFailsMakesTheDirectoryNobodys() throws IOException {
		new ExportDirectory(out()).close();
		Files.writeString(out().resolve("mine"), "mine");
		assertThatThrownBy(() -> export("a 1")).hasMessageContaining("holds files that no export wrote");
	}

	@Test
	void anExportThatFailsChangesNothing() throws IOException {
		export("a 1", "b 1");
		try (ExportDirectory directory = new ExportDirectory(out())) {
			stage(directory, "a 2", "c 2");
			assertThatIOException()
				.isThrownBy(() -> directory.stage("d", new FileSystemResource(this.home.resolve("gone"))));
		}
		assertThat(files()).containsExactly("a 1", "b 1");
		assertThat(out().resolve(".goma-export/new")).doesNotExist();
	}

	@Test
	void oneThatStopsHalfWayInHasOnlyAddedFilesWhichTheNextOneOwns() throws IOException {
		export("index 1", "old 1");
		try (ExportDirectory directory = new ExportDirectory(out())) {
			stage(directory, "index 2", "new 2", "deeper 2");
			Files.delete(out().resolve(".goma-export/new/1"));
			assertThatIOException().isThrownBy(directory::publish);
		}
		assertThat(files()).containsExactly("deeper 2", "index 1", "old 1");
		export("index 3");
		assertThat(files()).containsExactly("index 3");
	}

	@Test
	void aRecordOfFormatOneOpens() throws IOException {
		Files.createDirectories(out().resolve(".goma-export"));
		Files.writeString(out().resolve("a b"), "1");
		Files.writeString(out().resolve(".goma-export/files"),
				"goma export 1\nc4ca4238a0b923820dcc509a6f75849b a%20b\n");
		assertThat(export("c 1")).isEqualTo("1 new, 0 changed and 1 removed.");
	}

	@ParameterizedTest
	@ValueSource(strings = { "../mine", "%2E%2E/mine", "..%2Fmine", "/mine", "%zz" })
	void aDamagedRecordRemovesNothing(String path) throws IOException {
		export("a 1");
		Path mine = Files.writeString(this.home.resolve("mine"), "1");
		Files.writeString(out().resolve(".goma-export/files"),
				"goma export 1\nc4ca4238a0b923820dcc509a6f75849b " + path + "\n");
		assertThatThrownBy(() -> export("a 2")).hasMessageContaining("damaged at line 2");
		assertThat(mine).exists();
	}

}
