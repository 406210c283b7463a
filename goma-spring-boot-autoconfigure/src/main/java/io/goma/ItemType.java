package io.goma;

import org.springframework.util.Assert;

/**
 * The first character of a menu line, which tells a client what the item is.
 *
 * @param code a printable ASCII character
 */
public record ItemType(char code) {

	/** A text file. */
	public static final ItemType TEXT = new ItemType('0');

	/** A menu. */
	public static final ItemType MENU = new ItemType('1');

	/** A CSO phone book server. */
	public static final ItemType CSO = new ItemType('2');

	/** An error. */
	public static final ItemType ERROR = new ItemType('3');

	/** A BinHex file. */
	public static final ItemType BINHEX = new ItemType('4');

	/** A DOS binary; today, any archive. */
	public static final ItemType ARCHIVE = new ItemType('5');

	/** A uuencoded file. */
	public static final ItemType UUENCODED = new ItemType('6');

	/** A search, which prompts for a line of text. */
	public static final ItemType SEARCH = new ItemType('7');

	/** A Telnet session. */
	public static final ItemType TELNET = new ItemType('8');

	/** A binary file. */
	public static final ItemType BINARY = new ItemType('9');

	/** Another server for the item above. */
	public static final ItemType MIRROR = new ItemType('+');

	/** A tn3270 session. */
	public static final ItemType TN3270 = new ItemType('T');

	/** A GIF image. */
	public static final ItemType GIF = new ItemType('g');

	/** An image. */
	public static final ItemType IMAGE = new ItemType('I');

	/** A line of text that links to nothing. */
	public static final ItemType INFO = new ItemType('i');

	/** An HTML page, or a link to a URL. */
	public static final ItemType HTML = new ItemType('h');

	/** A PDF or word processor document. */
	public static final ItemType DOCUMENT = new ItemType('d');

	/** A sound. */
	public static final ItemType SOUND = new ItemType('s');

	/** A video. */
	public static final ItemType VIDEO = new ItemType(';');

	/** A PNG image. */
	public static final ItemType PNG = new ItemType('p');

	/** A MIME message or mailbox. */
	public static final ItemType MIME = new ItemType('M');

	/** A calendar. */
	public static final ItemType CALENDAR = new ItemType('c');

	public ItemType {
		Assert.isTrue(code > ' ' && code <= '~', "An item type must be a printable ASCII character");
	}

	/** Whether a client can follow an item of this type. */
	public boolean isLink() {
		return !equals(INFO) && !equals(ERROR);
	}

}
