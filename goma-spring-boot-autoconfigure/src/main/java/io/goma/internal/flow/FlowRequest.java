package io.goma.internal.flow;

import java.util.List;
import java.util.Locale;
import java.util.Map;

import io.goma.Credentials;
import io.goma.Form;
import io.goma.Method;
import io.goma.Reply;
import io.goma.Upload;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

/**
 * A request as its protocol translates it for the flowchart. The defaults are a bare
 * read.
 */
public interface FlowRequest {

	Client client();

	/**
	 * The host that the client knows this server by, if the request says and it has been
	 * checked.
	 */
	default @Nullable String host(Peer peer) {
		return null;
	}

	String selector();

	default @Nullable String search() {
		return null;
	}

	/** The query of a URL as it was sent, if it is more than a browser's search text. */
	default @Nullable String query() {
		return null;
	}

	/**
	 * The method that the request's shape implies, or null for one that goma does not
	 * have.
	 */
	default @Nullable Method method() {
		return Method.GET;
	}

	default Want want() {
		return Want.CONTENT;
	}

	/**
	 * Whether the client has come to be asked the questions of the form, and not to read
	 * or write. Any input is a login.
	 */
	default boolean opensForm() {
		return false;
	}

	/** Whether the client asks about the content, or about its items, and not for it. */
	default boolean asksAbout() {
		return method() == Method.HEAD;
	}

	/** The views that the client takes. Empty means any. */
	default List<ViewPreference> accept() {
		return List.of();
	}

	/** The languages that the client takes, most wanted first. Empty means any. */
	default List<Locale.LanguageRange> languages() {
		return List.of();
	}

	/** Whether there is anything for a route that stands for a method to act on. */
	default boolean bringsInput() {
		return false;
	}

	/** The input, if it was typed into a search item. */
	default @Nullable String typed() {
		return null;
	}

	default byte @Nullable [] body() {
		return null;
	}

	default @Nullable MimeType bodyType() {
		return null;
	}

	/**
	 * Reads the body as answers to a form, or returns null if it is something else.
	 * @throws BadInputException if it does not fit the form
	 */
	default @Nullable Map<String, String> answers(Form form) {
		return null;
	}

	/** The files that come with those answers, by the names of their fields. */
	default Map<String, Upload> uploads(Form form) {
		return Map.of();
	}

	/** The refusal of a body that is too large to be anything but a file. */
	default @Nullable Reply unlessFile() {
		return null;
	}

	/** Whether the answers were typed as lines, with no present value to edit. */
	default boolean typesLines() {
		return client().can(Ability.TYPES_ONE_LINE);
	}

	/**
	 * The code of the sentence that says why the input may not be all that was meant, if
	 * it may not. Such input never writes.
	 */
	default @Nullable String flaw() {
		return null;
	}

	/** What a repeat of this write is known by, if it is a browser's form. */
	default @Nullable Submission submission() {
		return null;
	}

	/**
	 * What the visitor wrote that is known to be no password, without asking for the
	 * form.
	 */
	default List<String> texts() {
		return List.of();
	}

	default @Nullable Credentials credentials() {
		return null;
	}

	/** The preconditions, or null where the protocol has no use for tags and dates. */
	default @Nullable Conditions conditions() {
		return null;
	}

	/**
	 * Whether the body comes with no word on what to do with it. It is then answers where
	 * there is a form and otherwise a PUT, of the preferred type unless it names one.
	 */
	default boolean bringsBareBody() {
		return false;
	}

	/** Why the request gets no further than its parsing. */
	default @Nullable Reply problem() {
		return null;
	}

	/** What a read is after. */
	enum Want {

		/** The content. */
		CONTENT,

		/** Everything about the item, for which the content is produced and measured. */
		ATTRIBUTES,

		/** What the resource can say of itself without producing content. */
		SUMMARY

	}

}
