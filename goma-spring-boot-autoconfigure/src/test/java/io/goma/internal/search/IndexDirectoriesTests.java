package io.goma.internal.search;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.testing.Jvm;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import static org.assertj.core.api.Assertions.assertThat;

class IndexDirectoriesTests {

	/** Opens two indexes, prints how many there are, and dies without closing them. */
	public static void main(String[] args) throws IOException {
		List<SearchIndex> indexes = List.of(new SearchIndex(), new SearchIndex());
		indexes.get(0).put("id", new MenuItem(ItemType.TEXT, "Title", "/"), "text");
		indexes.get(0).publish();
		System.out.println("Indexes: " + new File(System.getProperty("java.io.tmpdir")).list().length);
		Runtime.getRuntime().halt(0);
	}

	@Test
	void theIndexesOfADeadProcessGoAndThoseInUseStay(@TempDir Path temporary) throws IOException {
		Path inUse = Files.createDirectory(temporary.resolve("goma-search1"));
		try (Directory index = FSDirectory.open(inUse); Lock lock = index.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
			IndexDirectories.markLocked(inUse);
			for (int start = 0; start < 2; start++) {
				assertThat(Jvm.run("-Djava.io.tmpdir=" + temporary, "-cp", System.getProperty("java.class.path"),
						getClass().getName()))
					.contains("Indexes: 3");
			}
			lock.ensureValid();
		}
	}

}
