package io.goma.internal.protocol.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Locale;

import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.ClassPathResource;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The frame of every page that goma generates: one style sheet and no scripts. */
public final class HtmlFrame {

	/** What follows the body. */
	public static final String END = "</body></html>\n";

	private static final String STYLE = style();

	static final String POLICY = "default-src 'none'; style-src 'sha256-" + digest(STYLE)
			+ "'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

	static final String POLICY_WITH_PICTURES = POLICY + "; img-src 'self' https:";

	private HtmlFrame() {
	}

	/** Returns a page up to the start of its body. */
	public static String start(String title, @Nullable Locale language) {
		return """
				<!DOCTYPE html>
				<html%s><head><meta charset="utf-8">
				<meta name="viewport" content="width=device-width, initial-scale=1">
				<meta name="referrer" content="same-origin">
				<title>%s</title>
				<style>%s</style>
				</head><body>
				""".formatted((language != null) ? " lang=\"" + language.toLanguageTag() + "\"" : "", Texts.html(title),
				STYLE);
	}

	private static String style() {
		try {
			return new ClassPathResource("page.css", HtmlFrame.class).getContentAsString(UTF_8).replace("\r", "");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private static String digest(String text) {
		try {
			return Base64.getEncoder()
				.encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
		}
		catch (NoSuchAlgorithmException ex) {
			throw new IllegalStateException(ex);
		}
	}

	/**
	 * Marks a built-in resource whose HTML is sent under goma's Content-Security-Policy.
	 */
	public interface Generated {

	}

}
