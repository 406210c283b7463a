package io.goma.internal.protocol.gemini;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.ContentLanguages;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.protocol.TextEncoding;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.LanguageTags;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Answers a Gemini request. */
final class GeminiWriter {

	private static final int MAX_META = 1024;

	/** A longer reply to a write is sent at once, and not kept for a reload. */
	private static final int MAX_RECEIPT = 32 * 1024;

	private final GeminiRequest request;

	private final FlowResult result;

	private final ProtocolSettings settings;

	GeminiWriter(GeminiRequest request, FlowResult result, ProtocolSettings settings) {
		this.request = request;
		this.result = result;
		this.settings = settings;
	}

	Response write() throws IOException {
		String header = this.request.header();
		if (header != null) {
			return header.isEmpty() ? new Response("", ResponseBody.EMPTY)
					: respond((header.length() == 2) ? header + " " + this.result.message() : header,
							ResponseBody.of(this.request.page()));
		}
		String statusLine = this.result.facts().statusLine();
		if (statusLine != null) {
			return header(statusLine);
		}
		Dialogs dialogs = this.request.dialogs();
		Outcome outcome = this.result.outcome();
		if (dialogs != null && startsDialog()) {
			return header("30 " + dialogs.begin(this.result).url());
		}
		if (outcome == Outcome.INPUT_NEEDED || promptsForSearch()) {
			return header("10 " + OutcomeMenus.searchLabel(this.result));
		}
		if (this.result.asksSearchAgain()) {
			return header(
					"10 " + this.result.message().replace("\n", ". ") + ". " + OutcomeMenus.searchLabel(this.result));
		}
		String location = this.result.location();
		String url = (location != null) ? this.settings.location(location) : null;
		if (url != null && url.length() <= MAX_META) {
			return header(((outcome == Outcome.MOVED) ? "31 " : "30 ") + url);
		}
		Dialog dialog = this.request.dialog();
		Answers answers = this.result.facts().answers();
		if (dialogs != null && dialog != null && outcome == Outcome.INVALID_ANSWERS && answers != null
				&& !Answers.questions(answers.form()).isEmpty()) {
			return header("30 " + dialogs.keep(dialog.askingAgain(answers)).url());
		}
		// A visitor who gave no name may have a certificate instead.
		if (dialogs != null && dialog != null && outcome == Outcome.UNAUTHORIZED && answers != null
				&& Answers.asksCredentials(answers.form()) && !answers.value(Answers.USER).isEmpty()) {
			return header("30 " + dialogs.keep(dialog.askingLoginAgain(answers)).url());
		}
		if (outcome.isRefusal()) {
			// Clients that follow the first specification read a number of seconds here.
			return header(status() + " "
					+ this.result.reply()
						.retryAfter()
						.map((wait) -> String.valueOf(wait.toSeconds()))
						.orElseGet(this.result::message));
		}
		if (this.request.purpose() == GeminiRequest.Purpose.FORM) {
			return header("30 " + Urls.path(this.request.selector()));
		}
		Menu menu = menu();
		if (menu == null) {
			return content(Objects.requireNonNull(this.result.content()));
		}
		GemtextFormat gemtext = new GemtextFormat(this.result.request().serverAddress(), this.settings);
		if (dialogs != null && dialog != null) {
			String receipt = gemtext.whole(menu.page());
			if (receipt.length() <= MAX_RECEIPT) {
				return header("30 " + dialogs.keep(dialog.done(receipt)).url());
			}
		}
		return respond("20 " + GemtextSyntax.TYPE + language(), ResponseBody.of(menu, gemtext));
	}

	private boolean startsDialog() {
		boolean hasForm = this.result.facts().form() != null;
		return (this.result.outcome() == Outcome.INPUT_NEEDED) ? (hasForm || this.result.request().method().isWrite())
				: (hasForm && this.result.outcome() == Outcome.OK
						&& this.request.purpose() == GeminiRequest.Purpose.FORM);
	}

	/** A resource may well refuse a search that has no text yet. */
	private boolean promptsForSearch() {
		return this.request.purpose() == GeminiRequest.Purpose.SEARCH_PROMPT && this.result.route() != null
				&& EnumSet.of(Outcome.OK, Outcome.BAD_REQUEST, Outcome.NOT_FOUND).contains(this.result.outcome());
	}

	/** The reply as a menu, if it is one or has to hold a link. */
	private @Nullable Menu menu() {
		Content content = Objects.requireNonNullElseGet(this.result.content(),
				() -> OutcomeMenus.notice(this.result, this.settings));
		boolean plainReceipt = this.request.dialog() != null
				&& content.type().equalsTypeAndSubtype(MimeTypeUtils.TEXT_PLAIN);
		if (content instanceof Content.Text text && (plainReceipt || OutcomeMenus.isPageWithForm(this.result))) {
			content = OutcomeMenus.of(text);
		}
		if (!(content instanceof Menu menu)) {
			return null;
		}
		return (this.result.facts().form() != null)
				? menu.mutate().info("").form("Fill in the form", this.request.selector()).build() : menu;
	}

	private Response content(Content content) throws IOException {
		MimeType type = this.result.request()
			.view()
			.filter((view) -> !view.equals(Menu.TYPE) && this.request.dialog() == null)
			.orElse(content.type());
		boolean generated = content instanceof Content.Text || content instanceof Content.Lines;
		// A selector may be a visitor's choice, so it says nothing of what is sent.
		if (content instanceof Content.File file && GemtextSyntax.isName(file.path().toString())) {
			type = new MimeType(GemtextSyntax.TYPE, type.getParameters());
		}
		Charset charset = generated ? null : type.getCharset();
		return respond(
				"20 " + type.getType() + "/" + type.getSubtype()
						+ ((charset != null && !charset.equals(UTF_8)) ? "; charset=" + charset.name() : "")
						+ (type.equalsTypeAndSubtype(GemtextSyntax.TYPE) ? language() : "") + otherParameters(type),
				ResponseBody.of(content, new TextEncoding(this.result.peer(), UTF_8), false));
	}

	private static String otherParameters(MimeType type) {
		return type.getParameters()
			.entrySet()
			.stream()
			.filter((parameter) -> !Set.of("charset", LanguageTags.PARAMETER).contains(parameter.getKey()))
			.map((parameter) -> "; " + parameter.getKey() + "=" + parameter.getValue())
			.collect(Collectors.joining());
	}

	private String language() {
		String languages = LanguageTags.format(ContentLanguages.of(this.result));
		// A comma is not allowed in a bare parameter.
		return languages.isEmpty() ? "" : "; lang=" + (languages.contains(",") ? '"' + languages + '"' : languages);
	}

	private int status() {
		Reply reply = this.result.reply();
		return switch (reply.outcome()) {
			case TIMED_OUT, ABANDONED -> 40;
			case TRY_LATER -> 41;
			case SLOW_DOWN -> 44;
			case ERROR -> 42;
			case NOT_FOUND -> 51;
			case GONE -> 52;
			case BAD_REQUEST, TOO_LARGE, INVALID_ANSWERS -> 59;
			case UNAUTHORIZED ->
				reply.equals(OutcomeMenus.OUT_OF_DATE) ? 62 : ((this.result.peer().fingerprint() != null) ? 61 : 60);
			default -> 50;
		};
	}

	private static Response header(String header) {
		return respond(header, ResponseBody.EMPTY);
	}

	private static Response respond(String header, ResponseBody body) {
		ByteBuffer bytes = ByteBuffer.allocate(3 + MAX_META);
		// The encoder stops before a character that does not fit.
		UTF_8.newEncoder()
			.onMalformedInput(CodingErrorAction.REPLACE)
			.encode(CharBuffer.wrap(header.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ").strip()), bytes, true);
		return new Response(new String(bytes.array(), 0, bytes.position(), ISO_8859_1) + "\r\n", body);
	}

}
