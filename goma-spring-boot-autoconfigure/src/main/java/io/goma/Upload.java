package io.goma;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/**
 * A file that a visitor has sent. A handler method takes one as a parameter or as a
 * component of its record, and a {@link ResourceModule} adds a {@link Form.Builder#file
 * field} for it.
 *
 * <pre class="code">
 * &#064;GopherResource(value = "/pictures", method = Method.POST)
 * String add(Upload picture) throws IOException {
 *     Files.copy(picture.inputStream(), this.directory.resolve(UUID.randomUUID().toString()));
 *     return "Saved " + picture.size() + " bytes";
 * }
 * </pre>
 * <p>
 * The file has arrived whole by the time that the method is called. It can be read until
 * the reply has been sent, and is then deleted. Its name and type are whatever the
 * visitor says they are.
 *
 * @since 0.4.0
 */
public final class Upload {

	private static final int MAX_NAME = 255;

	/**
	 * Folders, and the characters that are invisible or that reorder the text round them.
	 */
	private static final Pattern NO_NAME = Pattern
		.compile("(?s)^.*[/\\\\]|[\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cf}&&[^\\u200C\\u200D]]");

	private final String name;

	private final MimeType type;

	private final long size;

	private final InputStreamSource content;

	private Upload(String name, MimeType type, long size, InputStreamSource content) {
		this.name = name;
		this.type = type;
		this.size = size;
		this.content = content;
	}

	/** Creates an upload for a test, with its name and type cleaned as a client's are. */
	public static Upload of(String name, String type, byte[] content) {
		return of(name, type, content.length, new ByteArrayResource(content.clone()));
	}

	/** Creates an upload whose content is kept elsewhere. */
	public static Upload of(String name, String type, long size, InputStreamSource content) {
		int[] kept = NO_NAME.matcher(name).replaceAll("").strip().codePoints().toArray();
		// The end of a name has its extension.
		String clean = new String(kept, Math.max(0, kept.length - MAX_NAME), Math.min(kept.length, MAX_NAME));
		return new Upload(clean.matches("[. ]*") ? "file" : clean, parse(type), size, content);
	}

	private static MimeType parse(String type) {
		try {
			MimeType parsed = MimeTypeUtils.parseMimeType((type.length() <= MAX_NAME) ? type : "");
			MimeType bare = new MimeType(parsed.getType(), parsed.getSubtype());
			Charset charset = parsed.getCharset();
			return !bare.isConcrete() ? MimeTypeUtils.APPLICATION_OCTET_STREAM
					: ((charset != null) ? new MimeType(bare, charset) : bare);
		}
		catch (IllegalArgumentException ex) {
			return MimeTypeUtils.APPLICATION_OCTET_STREAM;
		}
	}

	/**
	 * Returns the name that the client gave, without folders or control characters, and
	 * cut to 255 characters. A body that comes alone, as in Titan and Gopher+, is named
	 * after the last part of its selector. Show it as text, and choose a name of your own
	 * to store a file under.
	 */
	public String name() {
		return this.name;
	}

	/**
	 * Returns the media type that the client claims, with no parameter but its charset.
	 * It is {@code application/octet-stream} if the client gave no valid one.
	 */
	public MimeType type() {
		return this.type;
	}

	/** Returns the length in bytes. */
	public long size() {
		return this.size;
	}

	/** Returns a new stream of the content, from its start. */
	public InputStream inputStream() throws IOException {
		return this.content.getInputStream();
	}

	@Override
	public String toString() {
		return "Upload[" + this.size + " bytes]";
	}

}
