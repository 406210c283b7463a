package io.goma.internal.protocol.gemini;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.Form;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.ContentLanguages;
import io.goma.internal.protocol.Dialog;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Question;
import io.goma.internal.protocol.Receipts;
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
					: header((header.length() == 2) ? header + " " + this.result.message() : header);
		}
		String statusLine = this.result.facts().statusLine();
		if (statusLine != null) {
			return header(statusLine);
		}
		Dialogs dialogs = this.settings.dialogs();
		Outcome outcome = this.result.outcome();
		if (this.request.dialogs() != null && !isUpload() && Dialogs.prompts(this.request, this.result)) {
			Form form = this.result.facts().form();
			return header((form != null && dialogs.cannotAnswer(form, this.result))
					? "50 " + this.result.say("form.needs-file") : redirect(dialogs.begin(this.result)));
		}
		if (outcome == Outcome.INPUT_NEEDED || promptsForSearch()) {
			return header("10 " + OutcomeMenus.searchLabel(this.result));
		}
		if (this.result.asksSearchAgain()) {
			return header(
					"10 " + this.result.message().replace("\n", ". ") + ". " + OutcomeMenus.searchLabel(this.result));
		}
		String location = this.result.location();
		String url = (location != null) ? absolute(this.settings.location(location)) : null;
		if (url != null && url.length() <= MAX_META) {
			return header(((outcome == Outcome.MOVED) ? "31 " : "30 ") + url);
		}
		Dialog dialog = this.request.dialog();
		Dialog again = (dialog != null) ? dialogs.askAgain(dialog, this.result) : null;
		if (again != null) {
			return header(redirect(again));
		}
		if (outcome.isRefusal()) {
			return header(status() + " " + reason());
		}
		if (this.request.purpose() == GeminiRequest.Purpose.FORM) {
			return header("30 " + Urls.path(this.request.selector()));
		}
		Menu menu = menu();
		if (menu == null) {
			return content(Objects.requireNonNull(this.result.content()));
		}
		if (hasWritten() && Receipts.canKeep(menu)) {
			return header(redirect((dialog != null) ? dialogs.finish(dialog, Reply.of(menu))
					: dialogs.finish(this.result, Reply.of(menu))));
		}
		return respond("20 " + GemtextSyntax.TYPE + language(),
				ResponseBody.of(menu, new GemtextFormat(this.result.request().serverAddress(), this.settings)));
	}

	private boolean isUpload() {
		return this.request.purpose() == GeminiRequest.Purpose.UPLOAD;
	}

	private boolean hasWritten() {
		return this.request.dialog() != null || (isUpload() && this.result.hasWritten());
	}

	/** A client would take a path for one more Titan URL. */
	private @Nullable String absolute(@Nullable String url) {
		return (isUpload() && url != null && url.startsWith("/")) ? RequestUrl.of("gemini", this.result, url) : url;
	}

	private String redirect(Dialog dialog) {
		return "30 " + absolute(path(dialog));
	}

	static String path(Dialog dialog) {
		return Urls.path(dialog.selector()) + dialog.parameter()
				+ ((dialog.uploadable() != null) ? DialogSelector.MARK + DialogSelector.FORM : "");
	}

	static String prompt(Question question) {
		String options = question.options().stream().map(Question.Option::label).collect(Collectors.joining(", "));
		String hint = !options.isEmpty() ? " (" + options + ")"
				: (question.initial().isEmpty() ? "" : " [" + question.initial() + "]");
		return ((question.kind() == Form.Kind.PASSWORD) ? "11 " : "10 ")
				+ (question.note() + " " + question.label()).strip() + hint;
	}

	/**
	 * A refusal has one line, which gives back what was typed, or else the URL at which
	 * that is kept.
	 */
	private String reason() {
		Optional<Duration> wait = this.result.reply().retryAfter();
		if (wait.isPresent()) {
			// Clients that follow the first specification read this as a number of
			// seconds.
			return String.valueOf(wait.get().toSeconds());
		}
		String reason = this.result.message() + ((isUpload() && this.result.outcome() == Outcome.UNAUTHORIZED
				&& this.result.request().credentialReads() > 0) ? ". " + this.result.say("titan.token") : "");
		List<String> texts = this.result.unsentTexts();
		String typed = String.join(" / ", texts);
		Content whole = Content.text(String.join("\n\n", texts));
		if (((reason + typed).getBytes(UTF_8).length > MAX_META - 100 || typed.strip().contains("\n"))
				&& Receipts.canKeep(whole) && !texts.isEmpty()) {
			typed = RequestUrl.of("gemini", this.result,
					path(this.settings.dialogs().finish(this.result, Reply.of(whole)))) + " ";
		}
		return texts.isEmpty() ? reason : reason + " (" + this.result.say("form.unsent") + ": " + typed + ")";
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
		boolean plainReceipt = hasWritten() && content.type().equalsTypeAndSubtype(MimeTypeUtils.TEXT_PLAIN);
		if (content instanceof Content.Text text
				&& (plainReceipt || (!isUpload() && OutcomeMenus.isPageWithForm(this.result)))) {
			content = OutcomeMenus.of(text);
		}
		if (!(content instanceof Menu menu)) {
			return null;
		}
		return isUpload() ? menu : UploadOffer.addTo(OutcomeMenus.withFormLink(menu, this.result, ""), this.result,
				this.settings.dialogs());
	}

	private Response content(Content content) throws IOException {
		MimeType type = this.result.request()
			.view()
			.filter((view) -> !view.equals(Menu.TYPE) && !hasWritten())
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
