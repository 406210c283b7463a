package io.goma.internal.phlog;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.SearchSource;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.serving.HoleDocuments;

/** What a search can find of a post. */
final class PostDocuments {

	private PostDocuments() {
	}

	static Stream<SearchSource.Document> of(Post post, Hole hole, HoleAddress phlog, HoleDocuments files) {
		if (post.kind() == Post.Kind.MAP) {
			return files.of(post.file())
				.map((map) -> new SearchSource.Document(post.item(phlog), map.version(), map.text()));
		}
		return Stream.of(new SearchSource.Document(post.item(phlog), post.file().version(),
				() -> String.join("\n", text(post, hole), Objects.toString(post.header().description(), ""),
						String.join(", ", post.header().tags()))));
	}

	private static String text(Post post, Hole hole) throws IOException {
		PostSource source = new PostSource(hole, post, (path) -> false, Findings.NONE);
		return (post.kind().isPage() && post.kind() != Post.Kind.GEMTEXT) ? source.markdown().toPlainText()
				: source.body();
	}

}
