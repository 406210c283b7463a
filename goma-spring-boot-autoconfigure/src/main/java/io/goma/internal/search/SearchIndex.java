package io.goma.internal.search;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.text.Texts;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.springframework.util.FileSystemUtils;

/** A Lucene index in a temporary directory of its own, which goes when it is closed. */
final class SearchIndex implements Closeable {

	static final String TITLE = "title";

	/** Those of the title and the text together. */
	static final String WORDS = "words";

	private static final int MAX_TEXT = 512 * 1024;

	private static final double BUFFER_MEGABYTES = 8;

	private final Path directory = IndexDirectories.create();

	private final IndexWriter writer;

	private final SearcherManager searchers;

	SearchIndex() throws IOException {
		// A worker that is interrupted would close a channel for all, but not a mapping.
		this.writer = new IndexWriter(new MMapDirectory(this.directory),
				new IndexWriterConfig().setRAMBufferSizeMB(BUFFER_MEGABYTES)
					.setMergeScheduler(new SerialMergeScheduler())
					.setCommitOnClose(false));
		this.searchers = new SearcherManager(this.writer, null);
		IndexDirectories.markLocked(this.directory);
	}

	void put(String id, MenuItem item, String whole) throws IOException {
		String text = Texts.uncoloured(whole.substring(0, Math.min(whole.length(), MAX_TEXT)));
		String title = Texts.uncoloured(item.label());
		this.writer.updateDocument(new Term("id", id),
				List.of(new StringField("id", id, Field.Store.NO),
						new StoredField("item",
								String.join("\t", item.type().code() + title, item.selector(), item.host(),
										String.valueOf(item.port()), item.mark().name())),
						new StoredField("text", text), new TextField(TITLE, new WordTokens(title)),
						new TextField(WORDS, new WordTokens(title + "\n" + text))));
	}

	void remove(String id) throws IOException {
		this.writer.deleteDocuments(new Term("id", id));
	}

	/** Lets searches see the changes. */
	void publish() throws IOException {
		this.searchers.maybeRefresh();
	}

	/**
	 * Returns hits by rank.
	 * @param from the first rank
	 * @param to the rank after the last
	 * @param cut hears of each prefix that stands for too many words
	 * @param hits takes each hit, and says whether it wants more
	 */
	void search(SearchTerms terms, int from, int to, Consumer<String> cut, Predicate<Hit> hits) throws IOException {
		IndexSearcher searcher = this.searchers.acquire();
		try {
			ScoreDoc[] found = searcher.search(terms.toQuery(searcher.getIndexReader(), cut), to).scoreDocs;
			StoredFields stored = searcher.storedFields();
			for (int rank = from; rank < found.length; rank++) {
				Document document = stored.document(found[rank].doc);
				String[] item = document.get("item").split("\t", -1);
				if (!hits
					.test(new Hit(rank,
							new MenuItem(new ItemType(item[0].charAt(0)), item[0].substring(1), item[1], item[2],
									Integer.parseInt(item[3]), MenuItem.Mark.valueOf(item[4])),
							document.get("text")))) {
					return;
				}
			}
		}
		finally {
			this.searchers.release(searcher);
		}
	}

	@Override
	public void close() throws IOException {
		IOUtils.close(this.searchers, this.writer, this.writer.getDirectory(),
				() -> FileSystemUtils.deleteRecursively(this.directory));
	}

	record Hit(int rank, MenuItem item, String text) {

	}

	private static final class WordTokens extends TokenStream {

		private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

		private final Words words;

		WordTokens(String text) {
			this.words = new Words(text);
		}

		@Override
		public boolean incrementToken() {
			clearAttributes();
			boolean more = this.words.next();
			this.term.append(more ? this.words.word() : "");
			return more;
		}

	}

}
