package io.goma.internal.protocol.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import java.util.Optional;

import io.goma.Content;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.dispatch.Route;
import io.goma.internal.client.Client;
import io.goma.internal.flow.BuiltIn;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.ResourceFacts;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.writer.HtmlFrame;
import io.goma.internal.protocol.ContentLanguages;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.protocol.TextEncoding;
import io.goma.internal.text.LanguageTags;
import io.goma.internal.text.Urls;
import io.goma.internal.text.WebHost;
import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Answers an HTTP request, and always closes the connection. */
final class HttpWriter {

	private static final byte[] LAST_CHUNK = "0\r\n\r\n".getBytes(US_ASCII);

	private final HttpWireRequest request;

	private final FlowResult result;

	private final ProtocolSettings settings;

	private final WebLinks links;

	private final HttpHeaders headers = new DefaultHttpHeaders();

	private final Map<String, FlowResult> lookups;

	HttpWriter(HttpWireRequest request, FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings) {
		this.lookups = lookups;
		this.request = request;
		this.result = result;
		this.settings = settings;
		this.links = WebLinks.of(result, settings);
	}

	Response write() throws IOException {
		if (HttpProtocol.OFF.equals(this.request.problem())) {
			Peer peer = this.result.peer();
			return respond(400,
					text(this.result.say("http.off", Urls.authority(peer.serverHost(), peer.serverPort())) + "\n"));
		}
		int status = this.request.status(this.result);
		addOutcomeHeaders();
		ResponseBody body = (status == 204 || status == 304) ? null : body();
		boolean seeks = status == 200 && body != null && !(body instanceof ResponseBody.Stream)
				&& !this.result.request().method().isWrite() && !this.request.getsPage(this.result);
		return (seeks && body != null) ? respondWithRange(body) : respond(status, body);
	}

	private Response respondWithRange(ResponseBody whole) {
		this.headers.set("Accept-Ranges", "bytes");
		ByteRange range = (this.request.method() == Method.GET
				&& this.request.head().headers().contains(HttpHeaderNames.RANGE))
						? ByteRange.of(this.request.head().headers(), this.headers, whole.length()) : null;
		if (range == null) {
			return respond(200, whole);
		}
		this.headers.set("Content-Range", range.header(whole.length()));
		this.request.rangeStatus = range.isEmpty() ? 416 : 206;
		if (range.isEmpty()) {
			whole.close();
			return respond(416, ResponseBody.EMPTY);
		}
		return respond(206, range.cut(whole));
	}

	private void addOutcomeHeaders() {
		ResourceFacts facts = this.result.facts();
		Outcome outcome = this.result.outcome();
		if (outcome == Outcome.NOT_ALLOWED || (outcome == Outcome.DONE && this.request.method() == Method.OPTIONS)) {
			this.headers.set("Allow", facts.methodsOn(this.result.route()));
		}
		if (outcome == Outcome.UNAUTHORIZED) {
			// A 401 must name a scheme, and a browser shows the page for one that it does
			// not know. A password can help only if something has looked for one. The
			// browser's own dialog must not stand in front of a form that has a login.
			this.headers.set("WWW-Authenticate",
					(this.result.request().credentialReads() > 0
							&& !(this.result.refusedAnswers() != null && this.request.isBrowser()))
									? "Basic realm=\"goma\", charset=\"UTF-8\"" : "Other");
		}
		if (outcome == Outcome.TRY_LATER || outcome == Outcome.SLOW_DOWN) {
			this.headers.set("Retry-After", this.result.reply().retryAfter().map(Duration::toSeconds).orElse(5L));
		}
		String location = this.result.location();
		if (location != null) {
			setIfKnown("Location", this.links.location(location));
		}
		if (!this.result.request().method().isWrite() && (outcome == Outcome.OK || outcome == Outcome.NOT_MODIFIED)) {
			Instant modified = facts.modified();
			setIfKnown("ETag", facts.entityTag());
			setIfKnown("Last-Modified", (modified != null) ? date(modified) : null);
			String languages = LanguageTags.format(ContentLanguages.of(this.result));
			setIfKnown("Content-Language", languages.isEmpty() ? null : languages);
			Optional.ofNullable(facts.expires()).ifPresent(this::addExpiry);
		}
	}

	/**
	 * No cache keeps anything for more than a year, and a date has four digits for it.
	 */
	private void addExpiry(Instant expires) {
		Instant now = Instant.now();
		long seconds = Math.min(Math.max(0, expires.getEpochSecond() - now.getEpochSecond()),
				Duration.ofDays(365).toSeconds());
		this.headers.set("Expires", date(now.plusSeconds(seconds)))
			.set("Cache-Control", (isPersonal() ? "private, " : "") + "max-age=" + seconds);
	}

	/** A cookie of the application's may choose the language, if nothing else. */
	private boolean isPersonal() {
		return this.result.request().credentials().isPresent()
				|| (isHosted() && (Client.webLogin(this.result.request()) == WebHost.Login.KNOWN
						|| this.request.header("Cookie") != null));
	}

	/** Whether the application's web server sends the reply, and so frames it. */
	private boolean isHosted() {
		return this.result.request().webHost() != null;
	}

	private static String date(Instant time) {
		return DateFormatter.format(Date.from(time));
	}

	private void setIfKnown(String name, @Nullable String value) {
		if (value != null) {
			this.headers.set(name, value);
		}
	}

	private ResponseBody body() throws IOException {
		Content content = this.result.content();
		if (this.request.getsPage(this.result)) {
			return page((content instanceof Menu menu) ? menu : (content instanceof Content.Text text)
					? OutcomeMenus.of(text) : HtmlNotices.of(this.result, this.settings));
		}
		if (content == null) {
			return text(OutcomeMenus.withoutLinks(OutcomeMenus.reason(this.result, this.settings)));
		}
		MimeType type = this.result.request()
			.view()
			.filter((view) -> !view.equals(Menu.TYPE) && !this.result.request().method().isWrite())
			.orElse(content.type());
		boolean utf8 = (content instanceof Content.Text || content instanceof Content.Lines)
				&& type.getType().equals("text");
		this.headers.set("Content-Type", (utf8 ? new MimeType(type, UTF_8) : type).toString());
		Route route = this.result.route();
		if (route != null && route.resource() instanceof BuiltIn) {
			this.headers.set("Content-Security-Policy", HtmlFrame.policy(false, null, false));
		}
		else if (this.settings.sandbox().holds(this.result) && !type.getSubtype().equals("pdf")) {
			// A browser's viewer of PDF does not open in a sandbox, and has an origin of
			// its own.
			this.headers.set("Content-Security-Policy", "sandbox allow-downloads");
		}
		return ResponseBody.of(content, new TextEncoding(this.result.peer(), UTF_8), false);
	}

	private ResponseBody page(Menu menu) {
		Page page = menu.page();
		this.headers.set("Content-Type", "text/html;charset=UTF-8")
			.set("Content-Security-Policy", HtmlFrame.policy(page.first(Block.Article.class).isPresent(),
					this.links.stylesheet(), Client.webLogin(this.result.request()) == WebHost.Login.STRANGER));
		HtmlFormat format = HtmlFormat.of(page, this.result, this.lookups, this.links,
				HttpFields.basic(this.request.head().headers()) != null);
		String tag = this.headers.get("ETag");
		if (tag != null && isHosted()) {
			// A web server compresses nothing whose tag vouches for its bytes.
			this.headers.set("ETag", "W/" + tag);
		}
		if (!format.isForOneUse()) {
			return ResponseBody.of(menu, format);
		}
		// A copy that was used twice would make the second write look like a repeat of
		// the first.
		this.headers.remove("ETag").remove("Last-Modified").remove("Expires").set("Cache-Control", "private, no-cache");
		return ResponseBody.of(Menu.of(page), format);
	}

	private ResponseBody text(String text) {
		this.headers.set("Content-Type", "text/plain;charset=UTF-8");
		return ResponseBody.of(text);
	}

	private Response respond(int status, @Nullable ResponseBody body) {
		ResponseBody sent = (body != null) ? body : ResponseBody.EMPTY;
		if (body != null && body.length() >= 0) {
			this.headers.set("Content-Length", body.length());
		}
		else if (body != null && !isHosted() && this.request.head().protocolVersion().minorVersion() > 0) {
			this.headers.set("Transfer-Encoding", "chunked");
			sent = new ResponseBody.Stream(body.chunks().map(HttpWriter::chunk).concatWithValues(LAST_CHUNK), -1);
		}
		if (this.request.method() == Method.HEAD) {
			sent.close();
			sent = ResponseBody.EMPTY;
		}
		if (Client.webLogin(this.result.request()) == WebHost.Login.KNOWN && !this.headers.contains("Expires")) {
			// After a logout, the way back must not show it.
			this.headers.set("Cache-Control", "private, no-store");
		}
		this.headers.set("Date", date(Instant.now()))
			.set("Connection", "close")
			.set("Cache-Control", this.headers.get("Cache-Control", "no-cache"))
			.set("Vary", variesByLanguage() ? "Accept, Accept-Language" : "Accept")
			.set("X-Content-Type-Options", "nosniff");
		StringBuilder head = new StringBuilder(512).append("HTTP/1.1 ")
			.append(HttpResponseStatus.valueOf(status))
			.append("\r\n");
		this.headers
			.forEach((header) -> head.append(header.getKey()).append(": ").append(header.getValue()).append("\r\n"));
		return new Response(head.append("\r\n").toString(), sent);
	}

	/**
	 * goma's own pages and notices are translated, and so may be whatever was made by
	 * code that asked for the language.
	 */
	private boolean variesByLanguage() {
		return this.result.request().wasLanguageRead() || !this.result.facts().languages().isEmpty()
				|| this.result.content() == null || this.request.getsPage(this.result);
	}

	private static byte[] chunk(byte[] data) {
		if (data.length == 0) {
			// An empty chunk would end the body.
			return data;
		}
		byte[] size = (Integer.toHexString(data.length) + "\r\n").getBytes(US_ASCII);
		return ByteBuffer.allocate(size.length + data.length + 2)
			.put(size)
			.put(data)
			.put((byte) '\r')
			.put((byte) '\n')
			.array();
	}

}
