package io.goma.internal.protocol;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;

import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.flow.Peer;
import io.goma.internal.text.Charsets;
import io.goma.internal.text.PercentEncoding;

import org.springframework.util.MimeType;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Turns menus and generated text into bytes for one client.
 *
 * @param peer the client, and how it knows this server
 * @param charset what it reads
 */
public record TextEncoding(Peer peer, Charset charset) {

	public byte[] bytes(String text) {
		return Charsets.encode(text, this.charset);
	}

	/** JSON, XML and HTML are UTF-8 whatever the client's menus are. */
	byte[] bytes(String text, MimeType type) {
		return (type.getType().equals("text") && !type.getSubtype().equals("html") && !type.getSubtype().equals("xml"))
				? bytes(text) : text.getBytes(UTF_8);
	}

	ByteBuffer bytes(Menu menu) {
		return ByteBuffer.wrap(menu.rendered(List.of(this.peer.serverHost(), this.peer.serverPort(), this.charset),
				() -> bytes(lines(menu.items()) + ".\r\n")));
	}

	public String lines(List<MenuItem> items) {
		StringBuilder text = new StringBuilder(64 * items.size());
		items.forEach((item) -> text.append(line(item)).append("\r\n"));
		return text.toString();
	}

	/**
	 * A selector with a question mark in place of a letter would be no link, so it is
	 * percent-encoded.
	 */
	public String line(MenuItem item) {
		MenuItem sent = item;
		if (!this.charset.equals(UTF_8) && !this.charset.newEncoder().canEncode(item.selector())) {
			sent = new MenuItem(item.type(), item.label(), PercentEncoding.NON_ASCII.encode(item.selector()),
					item.host(), item.port(), item.mark());
		}
		return sent.toLine(this.peer.serverHost(), this.peer.serverPort());
	}

}
