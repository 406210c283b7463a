package io.goma.internal.page.reader.markdown;

import org.commonmark.node.CustomNode;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.commonmark.parser.delimiter.DelimiterRun;

/** Text that its author has struck out. */
final class Deleted extends CustomNode {

	/**
	 * Reads {@code ~~text~~}. commonmark's extension for it would be one more library,
	 * which applications that already read Markdown do not have.
	 */
	static final class Tildes implements DelimiterProcessor {

		@Override
		public char getOpeningCharacter() {
			return '~';
		}

		@Override
		public char getClosingCharacter() {
			return '~';
		}

		@Override
		public int getMinLength() {
			return 2;
		}

		@Override
		public int process(DelimiterRun opening, DelimiterRun closing) {
			if (opening.length() != 2 || closing.length() != 2) {
				return 0;
			}
			Deleted deleted = new Deleted();
			while (opening.getOpener().getNext() != closing.getCloser()) {
				deleted.appendChild(opening.getOpener().getNext());
			}
			opening.getOpener().insertAfter(deleted);
			return 2;
		}

	}

}
