package io.goma;

import org.springframework.util.Assert;

/**
 * The type of a {@link MenuItem}, written as the first character of its line. A Gopher
 * response has no media type, so the type in the link is how a client knows what it will
 * get. Use one of the constants, or the constructor for a type that has none.
 *
 * @param code the printable ASCII character that stands for the type, such as {@code '0'}
 * for text
 * @since 0.1.0
 */
public record ItemType(char code) {

	/** Type {@code 0}: a text document. */
	public static final ItemType TEXT = new ItemType('0');

	/** Type {@code 1}: a menu, which is a page of text and links. */
	public static final ItemType MENU = new ItemType('1');

	/** Type {@code 2}: a phone book server that speaks the CSO protocol. */
	public static final ItemType CSO = new ItemType('2');

	/** Type {@code 3}: an error message, which is not a link. */
	public static final ItemType ERROR = new ItemType('3');

	/** Type {@code 4}: a Macintosh file in BinHex encoding. */
	public static final ItemType BINHEX = new ItemType('4');

	/**
	 * Type {@code 5}: an archive, such as a ZIP file. It originally meant a DOS binary.
	 */
	public static final ItemType ARCHIVE = new ItemType('5');

	/** Type {@code 6}: a uuencoded file. */
	public static final ItemType UUENCODED = new ItemType('6');

	/** Type {@code 7}: a search, for which the client prompts for a line of text. */
	public static final ItemType SEARCH = new ItemType('7');

	/** Type {@code 8}: a Telnet session. */
	public static final ItemType TELNET = new ItemType('8');

	/** Type {@code 9}: a binary file, which clients usually save. */
	public static final ItemType BINARY = new ItemType('9');

	/** Type {@code +}: another server that has the same item as the line above. */
	public static final ItemType MIRROR = new ItemType('+');

	/** Type {@code T}: a tn3270 terminal session. */
	public static final ItemType TN3270 = new ItemType('T');

	/** Type {@code g}: a GIF image. */
	public static final ItemType GIF = new ItemType('g');

	/** Type {@code I}: an image in any format. */
	public static final ItemType IMAGE = new ItemType('I');

	/** Type {@code i}: a line of text, which is not a link. */
	public static final ItemType INFO = new ItemType('i');

	/** Type {@code h}: an HTML page, or a link to a URL in another protocol. */
	public static final ItemType HTML = new ItemType('h');

	/** Type {@code d}: a PDF or word processor document. */
	public static final ItemType DOCUMENT = new ItemType('d');

	/** Type {@code s}: a sound file. */
	public static final ItemType SOUND = new ItemType('s');

	/** Type {@code ;}: a video file. */
	public static final ItemType VIDEO = new ItemType(';');

	/** Type {@code p}: a PNG image. */
	public static final ItemType PNG = new ItemType('p');

	/** Type {@code M}: a MIME message or a mailbox. */
	public static final ItemType MIME = new ItemType('M');

	/** Type {@code c}: a calendar file. */
	public static final ItemType CALENDAR = new ItemType('c');

	/** Creates the type of a character from {@code !} to {@code ~}. */
	public ItemType {
		Assert.isTrue(code > ' ' && code <= '~', "An item type must be a printable ASCII character");
	}

	/** Returns true for every type but {@link #INFO} and {@link #ERROR}. */
	public boolean isLink() {
		return !equals(INFO) && !equals(ERROR);
	}

}
