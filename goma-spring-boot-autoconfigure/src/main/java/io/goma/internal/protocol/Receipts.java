package io.goma.internal.protocol;

import java.security.SecureRandom;
import java.util.HexFormat;

import io.goma.Content;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;

/**
 * The replies to writes that are kept, so that a reload can show them again and write
 * nothing.
 */
public final class Receipts {

	/** For a write whose own reply is not kept. */
	public static final Reply SENT = Reply.saying(Outcome.DONE, "form.sent");

	private static final int MAX_WEIGHT = 192 * 1024;

	private static final SecureRandom RANDOM = new SecureRandom();

	private Receipts() {
	}

	/** 128 bits that nobody can guess. */
	public static String newToken() {
		byte[] token = new byte[16];
		RANDOM.nextBytes(token);
		return HexFormat.of().formatHex(token);
	}

	/**
	 * The reply that a repeat of a write gets, which has the content if that can be kept.
	 */
	public static Reply of(Content content) {
		return canKeep(content) ? Reply.of(content) : SENT;
	}

	/** Whether content is a menu or a text that is small enough. */
	public static boolean canKeep(Content content) {
		return (content instanceof Menu || content instanceof Content.Text) && weight(Reply.of(content)) <= MAX_WEIGHT;
	}

	/** Roughly the bytes of heap that a reply takes. */
	public static int weight(Reply reply) {
		Content content = reply.content().orElse(null);
		long size = (content instanceof Menu menu) ? menu.page().weight()
				: ((content instanceof Content.Text text) ? 2L * text.text().length() : 0);
		return (int) Math.min(Integer.MAX_VALUE, 256 + size + 2L * reply.location().orElse("").length());
	}

}
