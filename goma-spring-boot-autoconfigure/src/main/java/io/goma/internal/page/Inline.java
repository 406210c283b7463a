package io.goma.internal.page;

import java.util.List;
import java.util.stream.Collectors;

import io.goma.MenuItem;
import io.goma.internal.text.MenuText;
import org.jspecify.annotations.Nullable;

/** A part of a line of prose. */
public sealed interface Inline {

	static List<Inline> of(String text) {
		return List.of(new Text(text));
	}

	/** The words alone. */
	static String text(List<Inline> content) {
		return content.stream().map(Inline::text).collect(Collectors.joining());
	}

	String text();

	/**
	 * Words.
	 *
	 * @param text the words, with one space for each run of white space and controls
	 */
	record Text(String text) implements Inline {

		public Text {
			text = MenuText.oneLine(text);
		}

	}

	/**
	 * Words that stand out.
	 */
	record Styled(Style style, List<Inline> content) implements Inline {

		@Override
		public String text() {
			return Inline.text(this.content);
		}

	}

	/**
	 * A link, or a picture with the words that describe it.
	 *
	 * @param target where it leads, labelled for a menu; null if no item can lead there
	 * @param fragment the place in the target, or in this page if there is no target
	 * @param title its tooltip, or empty
	 * @param role how it is shown
	 */
	record Link(@Nullable MenuItem target, @Nullable String fragment, String title, Role role,
			List<Inline> content) implements Inline {

		/** The limit for a text's URLs together, since each may repeat a long one. */
		public static final int MAX_URL_CHARACTERS = 4 * 1024 * 1024;

		@Override
		public String text() {
			return Inline.text(this.content);
		}

	}

	/**
	 * A reference to a {@link Block.Footnote}.
	 *
	 * @param label the note's name
	 */
	record NoteMark(String label) implements Inline {

		@Override
		public String text() {
			return "";
		}

	}

	/** A line end that the author meant. */
	record LineBreak() implements Inline {

		@Override
		public String text() {
			return " ";
		}

	}

	/** The ways for words to stand out. */
	enum Style {

		EMPHASIS, STRONG, CODE, DELETED

	}

	/** What the target of a link is to the page. */
	enum Role {

		/** Another page or file. */
		LINK,

		/** A picture that is fetched only when the reader asks for it. */
		LINKED_PICTURE,

		/** A picture that a client may show in place. */
		PICTURE

	}

}
