package io.goma.internal.protocol.http;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.Credentials;
import io.goma.Form;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.Upload;
import io.goma.internal.client.Client;
import io.goma.internal.flow.Conditions;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.Languages;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.Submission;
import io.goma.internal.flow.ViewPreference;
import io.goma.internal.page.Block;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.protocol.BareBody;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.HttpStatuses;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Receipts;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.SearchInSelector;
import io.goma.internal.protocol.Spool;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import io.goma.internal.text.WebHost;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** An HTTP request. */
public final class HttpWireRequest implements WireRequest {

	private static final MimeType FORM = new MimeType("application", "x-www-form-urlencoded");

	private static final MimeType MULTIPART = new MimeType("multipart", "form-data");

	private static final Pattern ORIGIN = Pattern.compile("^https?://([^/?]*)", Pattern.CASE_INSENSITIVE);

	private static final Pattern HOST = Pattern.compile("(?:[\\w.~%!$&'()*+,;=-]*+|\\[[\\w:.%-]++])(?::[0-9]*+)?");

	private static final Pattern ENCODED_SLASH = Pattern.compile("%2[Ff]");

	private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

	private static final Map<String, Method> METHODS = Arrays.stream(Method.values())
		.collect(Collectors.toUnmodifiableMap(Method::name, (method) -> method));

	private final HttpRequest head;

	private final byte[] body;

	private final @Nullable Reply problem;

	/**
	 * The status of the problem, where HTTP has a closer one than its outcome's; else 0.
	 */
	private final int status;

	private final String selector;

	private final String query;

	private @Nullable PostedForm form;

	private @Nullable Spool spool;

	private @Nullable Submission submission;

	/**
	 * For the log: the status that a range gave the reply, which only its length decides;
	 * else 0.
	 */
	volatile int rangeStatus;

	HttpWireRequest(HttpRequest head, byte[] body, @Nullable Reply problem, int status) {
		this.head = head;
		this.body = body;
		this.problem = problem;
		this.status = status;
		String[] target = (head.uri().startsWith("/") ? head.uri() : ORIGIN.matcher(head.uri()).replaceFirst(""))
			.split("\\?", 2);
		this.selector = PercentEncoding.decodeBytes(target[0].equals("*") ? "" : target[0]);
		this.query = (target.length > 1) ? target[1] : "";
	}

	/** A request that is refused before its head has been read. */
	static HttpWireRequest unread(FirstLine line, Reply problem, int status) {
		HttpMethod method = line.text().startsWith("HEAD ") ? HttpMethod.HEAD : HttpMethod.GET;
		return new HttpWireRequest(new DefaultHttpRequest(HttpVersion.HTTP_1_1, method, "/"), new byte[0], problem,
				status);
	}

	/**
	 * Returns the request, with a problem if the head is one that no resource should see.
	 */
	static HttpWireRequest of(HttpRequest head) {
		byte[] body = new byte[0];
		HttpHeaders headers = head.headers();
		boolean modern = head.protocolVersion().minorVersion() > 0;
		if (head.protocolVersion().majorVersion() != 1) {
			return bad(head, 505, "http.version");
		}
		List<String> hosts = headers.getAll(HttpHeaderNames.HOST);
		if (hosts.isEmpty() ? modern : (hosts.size() > 1 || !HOST.matcher(hosts.get(0)).matches())) {
			return bad(head, 400, "http.host");
		}
		if (BAD_ESCAPE.matcher(head.uri().split("\\?", 2)[0]).find()) {
			return bad(head, 400, "http.escape");
		}
		if (!headers.getAll(HttpHeaderNames.TRANSFER_ENCODING).stream().allMatch("chunked"::equalsIgnoreCase)) {
			return bad(head, 501, "http.transfer-coding");
		}
		if (modern && headers.contains(HttpHeaderNames.EXPECT) && !HttpUtil.is100ContinueExpected(head)) {
			return bad(head, 417, "http.expectation");
		}
		HttpWireRequest request = new HttpWireRequest(head, body, null, 0);
		Method method = request.method();
		if (method == null || !method.isWrite()) {
			return request;
		}
		if (HttpFields.isCrossSite(headers)) {
			return new HttpWireRequest(head, body, Reply.saying(Outcome.FORBIDDEN, "http.cross-site"), 0);
		}
		if (headers.contains(HttpHeaderNames.CONTENT_RANGE)) {
			return bad(head, 400, "http.range");
		}
		if (!headers.get(HttpHeaderNames.CONTENT_ENCODING, "identity").equalsIgnoreCase("identity")) {
			return new HttpWireRequest(head, body, Reply.saying(Outcome.UNSUPPORTED_TYPE, "http.content-coding"), 0);
		}
		return (headers.contains(HttpHeaderNames.CONTENT_TYPE) && request.bodyType() == null)
				? bad(head, 400, "http.type") : request;
	}

	private static HttpWireRequest bad(HttpRequest head, int status, String code) {
		return new HttpWireRequest(head, new byte[0], Reply.saying(Outcome.BAD_REQUEST, code), status);
	}

	/** Whether the head is that of a write whose body may be, or hold, a file. */
	boolean mayBringFile() {
		return (method() == Method.POST || method() == Method.PUT) && !FORM.equalsTypeAndSubtype(bodyType());
	}

	boolean isMultipart() {
		return mayBringFile() && MULTIPART.equalsTypeAndSubtype(bodyType());
	}

	HttpWireRequest withBody(@Nullable Spool spool, @Nullable MultipartBody parts,
			Function<Map<String, String>, CarriedAnswers> fields) {
		if (parts != null) {
			return new HttpWireRequest(this.head, parts.finish(), null, 0)
				.with(new PostedForm(fields.apply(parts.fields()), parts), spool);
		}
		byte[] body = (spool != null) ? spool.bytes() : new byte[0];
		if (!FORM.equalsTypeAndSubtype(bodyType())) {
			return new HttpWireRequest(this.head, body, null, 0).with(null, spool);
		}
		return new HttpWireRequest(this.head, (method() == Method.POST) ? PostedForm.withoutOwnFields(body) : body,
				null, 0)
			.with(new PostedForm(fields.apply(PercentEncoding.parameters(new String(body, ISO_8859_1))), null), spool);
	}

	/** The fields of a form that it brings, with those that are no answers. */
	public Map<String, String> fields() {
		return (this.form != null) ? this.form.fields().values() : Map.of();
	}

	/** The same without the fields that a web server has added to its form. */
	public HttpWireRequest withoutFieldsOf(WebHost host) {
		if (this.form == null || method() != Method.POST) {
			return this;
		}
		Set<String> names = host.hiddenFields().get().keySet();
		return new HttpWireRequest(this.head, isMultipart() ? this.body : PostedForm.without(this.body, names),
				this.problem, 0)
			.with(this.form.without(names), this.spool);
	}

	private HttpWireRequest with(@Nullable PostedForm form, @Nullable Spool spool) {
		this.form = form;
		this.spool = spool;
		this.submission = (form != null && this.problem == null && isFormPost()) ? form.submission(this.head) : null;
		return this;
	}

	@Override
	public boolean opensForm() {
		return this.form != null && this.form.fields().opensForm();
	}

	@Override
	public @Nullable Submission submission() {
		return this.submission;
	}

	/** A redirect needs no page. */
	@Override
	public Reply receipt(FlowResult result, ProtocolSettings settings) {
		String location = result.location();
		if (location != null) {
			return Reply.redirect(location);
		}
		return Receipts.of(Objects.requireNonNullElseGet(result.content(), () -> HtmlNotices.of(result, settings)));
	}

	@Override
	public List<String> texts() {
		return (this.form != null) ? this.form.texts() : List.of();
	}

	/** The request line and headers. */
	HttpRequest head() {
		return this.head;
	}

	@Override
	public @Nullable String header(String name) {
		return this.head.headers().get(name);
	}

	@Override
	public HttpWireRequest refused(Reply problem) {
		return new HttpWireRequest(this.head, this.body, problem, 0).with(this.form, this.spool);
	}

	@Override
	public AccessEntry describe(FlowResult result) {
		HttpHeaders headers = this.head.headers();
		return new AccessEntry(this.head.method().name(), this.head.protocolVersion().text(),
				(this.rangeStatus != 0 && result.outcome() == Outcome.OK) ? this.rangeStatus : status(result),
				Urls.withoutSearch(headers.get("Referer", "-")), headers.get("User-Agent", "-"));
	}

	@Override
	public Client client() {
		return Client.HTTP;
	}

	@Override
	public @Nullable String host(Peer peer) {
		// The host in a whole URL goes before the header.
		Matcher origin = ORIGIN.matcher(this.head.uri());
		String asked = origin.lookingAt() ? origin.group(1) : this.head.headers().get(HttpHeaderNames.HOST);
		if (asked == null) {
			return null;
		}
		int colon = asked.lastIndexOf(':');
		String own = peer.hosts().own((colon > asked.lastIndexOf(']')) ? asked.substring(0, colon) : asked);
		return (own != null) ? own : peer.hosts().first().name();
	}

	@Override
	public String selector() {
		return this.selector;
	}

	@Override
	public @Nullable String search() {
		return this.query.isEmpty() ? null : PercentEncoding.parameters(this.query).get("q");
	}

	@Override
	public @Nullable String query() {
		return (this.query.isEmpty() || search() != null) ? null : this.query;
	}

	@Override
	public @Nullable Method method() {
		return METHODS.get(this.head.method().name());
	}

	@Override
	public List<ViewPreference> accept() {
		return HttpFields.accept(this.head.headers());
	}

	@Override
	public List<Locale.LanguageRange> languages() {
		return Languages.parse(this.head.headers().get(HttpHeaderNames.ACCEPT_LANGUAGE));
	}

	/** Whether the client asks for HTML by name, as browsers do. */
	boolean isBrowser() {
		return accept().stream()
			.anyMatch((preference) -> preference.quality() > 0
					&& preference.range().equalsTypeAndSubtype(MimeTypeUtils.TEXT_HTML));
	}

	@Override
	public boolean bringsInput() {
		Method method = method();
		if (method != Method.POST) {
			return method != null && method.isWrite();
		}
		String typed = typed();
		return (typed != null) ? !typed.isBlank() : (hasBody() || isFormPost());
	}

	/**
	 * The search box of a route that writes posts its text as the only field, {@code q}.
	 */
	@Override
	public @Nullable String typed() {
		String posted = isFormPost() ? new String(this.body, ISO_8859_1) : "";
		return (posted.startsWith("q=") && posted.indexOf('&') < 0) ? PercentEncoding.parameters(posted).get("q")
				: null;
	}

	@Override
	public byte[] body() {
		return this.body;
	}

	@Override
	public @Nullable MimeType bodyType() {
		return HttpFields.mimeType(this.head.headers().get(HttpHeaderNames.CONTENT_TYPE, ""));
	}

	boolean isFormPost() {
		return method() == Method.POST && (this.form != null || FORM.equalsTypeAndSubtype(bodyType()));
	}

	@Override
	public @Nullable Map<String, String> answers(Form form) {
		BareBody file = asFile(form);
		return (this.form != null) ? this.form.answers(form) : ((file != null) ? file.answers(form) : null);
	}

	@Override
	public Map<String, Upload> uploads(Form form) {
		BareBody file = asFile(form);
		return (this.form != null) ? this.form.uploads(form) : ((file != null) ? file.uploads(form) : Map.of());
	}

	/**
	 * A body that is no form may be a form's file, with any other answers in the query.
	 */
	private @Nullable BareBody asFile(Form form) {
		return (this.form == null && this.spool != null && hasBody() && !FormFields.files(form).isEmpty())
				? new BareBody(this.spool, this.selector, this.head.headers().get(HttpHeaderNames.CONTENT_TYPE, ""),
						PercentEncoding.parameters(this.query))
				: null;
	}

	private boolean hasBody() {
		return this.spool != null && this.spool.received() > 0;
	}

	@Override
	public @Nullable Reply unlessFile() {
		return (this.spool != null) ? this.spool.unlessFile() : null;
	}

	@Override
	public @Nullable Credentials credentials() {
		Credentials basic = HttpFields.basic(this.head.headers());
		return (basic != null || this.form == null) ? basic : this.form.fields().login();
	}

	@Override
	public Conditions conditions() {
		return HttpFields.conditions(this.head.headers());
	}

	@Override
	public @Nullable Reply problem() {
		return this.problem;
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		return new HttpWriter(this, result, lookups, settings).write();
	}

	/** Whether the reply is a page of goma's making. */
	boolean getsPage(FlowResult result) {
		if (result.content() != null) {
			return result.content() instanceof Menu || (OutcomeMenus.isPageWithForm(result) && isBrowser());
		}
		return status(result) != 204 && status(result) != 304
				&& (result.outcome() == Outcome.INPUT_NEEDED || isBrowser());
	}

	/**
	 * A slash that was encoded once, and found nothing as a slash, may be part of a name.
	 * A login is no part of one.
	 */
	@Override
	public @Nullable WireRequest reinterpret(FlowResult result) {
		SearchInSelector login = SearchInSelector.ofLogin(this, result);
		if (login != null) {
			return withTarget(Urls.path(login.selector()));
		}
		if (result.outcome() != Outcome.NOT_FOUND) {
			return null;
		}
		String[] target = this.head.uri().split("(?=\\?)", 2);
		String path = ENCODED_SLASH.matcher(target[0]).replaceAll("%252F");
		return path.equals(target[0]) ? null : withTarget(path + ((target.length > 1) ? target[1] : ""));
	}

	private HttpWireRequest withTarget(String target) {
		return new HttpWireRequest(
				new DefaultHttpRequest(this.head.protocolVersion(), this.head.method(), target, this.head.headers()),
				this.body, null, 0)
			.with(this.form, this.spool);
	}

	@Override
	public List<String> lookups(FlowResult result) {
		boolean ownWay = result.content() instanceof Menu menu && menu.page().first(Block.Navigation.class).isPresent();
		return (this.problem == null && status(result) < 500 && getsPage(result) && !ownWay)
				? Breadcrumbs.above(this.selector) : List.of();
	}

	/** The status that says how a result of this request ended. */
	int status(FlowResult result) {
		if (this.status != 0) {
			return this.status;
		}
		if (result.location() != null && !result.outcome().isRedirect()) {
			return 303;
		}
		if (result.outcome() == Outcome.INPUT_NEEDED && result.facts().forms().line()) {
			// A script must not take the prompt for a write that went through.
			return 400;
		}
		// A browser stays on the form after a 204, with no sign that anything happened.
		return (result.outcome() == Outcome.DONE && isFormPost()) ? 200 : HttpStatuses.of(result);
	}

}
