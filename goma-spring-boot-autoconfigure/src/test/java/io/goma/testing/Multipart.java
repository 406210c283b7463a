package io.goma.testing;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes {@code multipart/form-data} for a {@link Wire}, in which a character is a byte.
 */
public final class Multipart {

	public static final String BOUNDARY = "--goma7Zq";

	public static final String TYPE = "Content-Type: multipart/form-data; boundary=" + BOUNDARY;

	private Multipart() {
	}

	public static String field(String name, String value) {
		return "Content-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + value;
	}

	public static String file(String name, String filename, String type, String content) {
		return "Content-Disposition: form-data; name=\"" + name + "\"; filename=\"" + filename + "\"\r\nContent-Type: "
				+ type + "\r\n\r\n" + content;
	}

	public static String body(String... parts) {
		return Stream.of(parts).map((part) -> "--" + BOUNDARY + "\r\n" + part + "\r\n").collect(Collectors.joining())
				+ "--" + BOUNDARY + "--\r\n";
	}

	public static String post(String target, String... parts) {
		return head(target, body(parts).length(), TYPE) + body(parts);
	}

	public static String head(String target, long length, String... headers) {
		return "POST " + target + " HTTP/1.1\r\nHost: localhost\r\nAccept: text/html\r\nContent-Length: " + length
				+ "\r\n" + Stream.of(headers).map((header) -> header + "\r\n").collect(Collectors.joining()) + "\r\n";
	}

}
