package io.goma;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import io.goma.internal.text.Conversions;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Messages;
import io.goma.internal.text.SelectorValues;
import io.goma.internal.text.Urls;
import io.goma.internal.text.WebHost;
import org.jspecify.annotations.Nullable;

import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A request from a client, whether it came by Gopher, Gopher+, Gemini or HTTP. Every
 * {@link ResourceModule} callback gets one, and a handler method can take one as a
 * parameter.
 *
 * <pre class="code">
 * &#064;GopherResource("/whoami")
 * String whoAmI(GopherRequest request) {
 *     return "You asked for " + request.selector() + " by " + request.scheme()
 *             + " from " + request.remoteAddress().getHostString();
 * }
 * </pre>
 * <p>
 * A request is immutable. Once goma has read the answers to a form, or chosen a media
 * type or language, later callbacks get a copy that has them. For a unit test, create a
 * request with {@link #builder(String)}.
 *
 * @since 0.1.0
 */
public final class GopherRequest {

	private final Builder values;

	private GopherRequest(Builder values) {
		this.values = values;
	}

	/** Creates a builder for a request, such as one for a unit test. */
	public static Builder builder(String selector) {
		return new Builder(selector);
	}

	/**
	 * Creates a builder for a changed copy of this request. This request is not changed.
	 */
	public Builder mutate() {
		return new Builder(this.values);
	}

	/**
	 * Returns the selector as a Gopher client sent it, or the decoded path of a URL,
	 * without the suffix of {@link PageLinks}. It may be empty or lack a leading slash.
	 * Some clients append typed text to it, so for a log use {@link #toString()}.
	 */
	public String selector() {
		return this.values.selector;
	}

	/**
	 * Returns the text that was typed into a {@link Menu.Builder#search search item},
	 * which is never blank. It is the parameter {@code q} in HTTP, and the query in
	 * Gemini.
	 */
	public Optional<String> search() {
		return Optional.ofNullable(this.values.search);
	}

	/**
	 * Returns the query of a Gemini or HTTP URL, percent-encoded as it was sent. It is
	 * empty in Gopher, and for an HTTP query that has the {@link #search() search text}.
	 * @since 0.4.0
	 */
	public Optional<String> query() {
		return Optional.ofNullable(this.values.query);
	}

	/**
	 * Returns the decoded values of the variables in the route's pattern, which Spring
	 * MVC calls path variables. A closing {@code *} has the name {@code *}, and the
	 * number of a {@link PageLinks page} has the name {@code ~~page}.
	 * <p>
	 * No value is an absolute path or has a {@code ..} segment, so none can lead out of a
	 * directory.
	 * @throws ResourceNotFoundException if the client has sent such a value
	 */
	public Map<String, String> bindings() {
		this.values.bindings.values().forEach(GopherRequest::confined);
		return this.values.bindings;
	}

	private static String confined(String value) {
		if (SelectorValues.climbs(value)) {
			throw new ResourceNotFoundException("A variable is absolute, or has a '..' segment");
		}
		return value;
	}

	/**
	 * Returns one of the {@link #bindings() variables}, such as {@code id} for the
	 * pattern {@code /posts/{id}}.
	 * @throws IllegalArgumentException if the pattern has no such variable
	 */
	public String binding(String name) {
		return require(bindings(), name, "binding");
	}

	/**
	 * Returns a variable as a number, an enum, a {@code UUID}, an ISO date or any type
	 * that a {@code Converter} bean makes of text.
	 * @throws ResourceNotFoundException if the text is not a value of that type
	 */
	public <T> T binding(String name, Class<T> type) {
		String text = binding(name);
		T value;
		try {
			value = (type != String.class && SelectorValues.climbsAsList(text)) ? null
					: this.values.conversions.get().convert(text, type);
		}
		catch (ConversionFailedException ex) {
			value = null;
		}
		if (value == null) {
			throw new ResourceNotFoundException("Binding '" + name + "' is not a " + type.getSimpleName());
		}
		return value;
	}

	/**
	 * Returns the part of the selector that the wildcard at the end of the route's
	 * pattern matched, whether that is written {@code *}, {@code **} or {@code {*name}}.
	 * For the pattern {@code /files/*} and the selector {@code /files/a/b.txt}, it is
	 * {@code a/b.txt}. It is decoded and confined like any {@link #bindings() variable},
	 * and is empty if the pattern has no wildcard.
	 */
	public String rest() {
		return confined(this.values.rest);
	}

	/**
	 * Returns the end of the selector that {@link #rest()} was decoded from.
	 * @hidden
	 */
	public String encodedRest() {
		return this.values.encodedRest;
	}

	/**
	 * Returns what the request does. On a route that is {@link GopherResource#method()
	 * mapped to a write}, this is the route's method, even if the request brings no input
	 * and only gets a prompt.
	 */
	public Method method() {
		return this.values.method;
	}

	/**
	 * Returns whether the request brings the input for a write, which is carried out next
	 * unless a guard or a check refuses it. It is {@code false} for a read, for opening a
	 * form, for each step of a dialog but the last, and for input that cannot be read.
	 * Use it to count or to limit writes.
	 * @since 0.4.0
	 */
	public boolean isSubmission() {
		return withInput().submission;
	}

	/**
	 * An interceptor's request is made before the form is read, and so asks for what that
	 * brings.
	 */
	private Builder withInput() {
		return (this.values.reader != null) ? this.values.reader.get().values : this.values;
	}

	/**
	 *
	 * Returns the protocol that the client speaks.
	 */
	public Protocol protocol() {
		return this.values.protocol;
	}

	/**
	 * Returns {@code gopher}, {@code gophers} (Gopher over TLS), {@code http},
	 * {@code https} or {@code gemini}.
	 * @since 0.2.0
	 */
	public String scheme() {
		return switch (protocol()) {
			case GOPHER, GOPHER_PLUS -> isSecure() ? "gophers" : "gopher";
			case HTTP -> isSecure() ? "https" : "http";
			case GEMINI -> "gemini";
		};
	}

	/** Returns the client's address, which is that of any PROXY header. */
	public InetSocketAddress remoteAddress() {
		return this.values.remoteAddress;
	}

	/**
	 * Returns the unresolved host and the port by which this client knows the server, and
	 * which goma writes into its links.
	 * @since 0.2.0
	 */
	public InetSocketAddress serverAddress() {
		return this.values.serverAddress;
	}

	/** Returns whether the request came over TLS. */
	public boolean isSecure() {
		return this.values.secure;
	}

	/**
	 * Returns who the client claims to be, from the first of these that is present: the
	 * login of a {@link Form}, HTTP Basic authentication, or a certificate that the trust
	 * store accepted. Nobody has checked the password, so use
	 * {@link Credentials#matches}.
	 */
	public Optional<Credentials> credentials() {
		this.values.asked.credentials.incrementAndGet();
		return Optional.ofNullable(withInput().credentials);
	}

	/**
	 * Returns how often any code has asked this request, or a copy of it, for its
	 * credentials.
	 * @hidden
	 */
	public int credentialReads() {
		return this.values.asked.credentials.get();
	}

	/**
	 * Returns whether any has asked for its language.
	 * @hidden
	 */
	public boolean wasLanguageRead() {
		return this.values.asked.language;
	}

	/**
	 * Returns goma's own sentences in the request's language, or else in the JVM's.
	 * @hidden
	 */
	public Messages messages() {
		return new Messages(this.values.messages,
				(this.values.language != null) ? this.values.language : LocaleContextHolder.getLocale());
	}

	/**
	 * Returns the application's web server, if the request has come through that.
	 * @hidden
	 */
	public @Nullable WebHost webHost() {
		return this.values.webHost;
	}

	/**
	 * Refuses the request unless the application's rules also let it through under other
	 * selectors of the same page.
	 * @hidden
	 */
	public void requireAccess(Supplier<List<String>> selectors) {
		this.values.guard.accept(this, selectors);
	}

	/**
	 * Returns the holder of the client's certificate, which may be self-signed.
	 * @since 0.3.0
	 */
	public Optional<Visitor> visitor() {
		return Optional.ofNullable(this.values.visitor);
	}

	/**
	 * Returns a copy of a write's HTTP body or Gopher+ data, or its typed text in UTF-8.
	 */
	public byte[] body() {
		return this.values.body.clone();
	}

	/** Returns the body in the charset of {@link #bodyType()}, or else UTF-8. */
	public String bodyAsString() {
		return new String(this.values.body, bodyType().map(MimeType::getCharset).orElse(UTF_8));
	}

	/** Returns the body's media type, which is {@code text/plain} for typed text. */
	public Optional<MimeType> bodyType() {
		return Optional.ofNullable(this.values.bodyType);
	}

	/**
	 * Returns the media type that goma has chosen for this client from
	 * {@link ResourceModule#contentTypesProvided}. Gopher+ calls that a view.
	 */
	public Optional<MimeType> view() {
		return Optional.ofNullable(this.values.view);
	}

	/**
	 * Returns the language that goma has chosen from
	 * {@link ResourceModule#languagesProvided}, or else the one that the client asks for,
	 * if the JDK knows it. Only HTTP and Gopher+ clients can ask.
	 * @since 0.2.0
	 */
	public Optional<Locale> language() {
		this.values.asked.language = true;
		return Optional.ofNullable(this.values.language);
	}

	/**
	 * Returns the answers to the resource's {@link Form} by name. A blank field has an
	 * empty string, and a checkbox has {@code "true"} or {@code "false"}. They have
	 * passed the form's checks by the time of {@link ResourceModule#processForm}, but not
	 * in earlier callbacks.
	 */
	public Map<String, String> answers() {
		return withInput().answers;
	}

	/**
	 * Returns one of the {@link #answers() answers}.
	 * @throws IllegalArgumentException if there is no such field
	 */
	public String answer(String name) {
		return require(answers(), name, "answer");
	}

	/** Returns whether a checkbox among the {@link #answers() answers} was ticked. */
	public boolean isChecked(String name) {
		return Boolean.parseBoolean(answer(name));
	}

	/**
	 * Returns the file that was sent for a {@link Form.Builder#file field} of the form.
	 * @since 0.4.0
	 */
	public Optional<Upload> upload(String name) {
		return Optional.ofNullable(withInput().uploads.get(name));
	}

	private static String require(Map<String, String> values, String name, String kind) {
		String value = values.get(name);
		if (value == null) {
			throw new IllegalArgumentException("No " + kind + " named '" + name + "' among " + values.keySet());
		}
		return value;
	}

	/** Returns the method and the selector, with no typed text, for a log. */
	@Override
	public String toString() {
		return method() + " " + MenuText.plain(Urls.withoutSearch(selector()));
	}

	/**
	 * Builds a {@link GopherRequest}, mainly for unit tests. By default the request is a
	 * plain Gopher {@code GET} from the loopback address.
	 *
	 * <pre class="code">
	 * GopherRequest request = GopherRequest.builder("/posts/1")
	 *     .bindings(Map.of("id", "1"))
	 *     .build();
	 * </pre>
	 * <p>
	 * The builder does not match the selector against any pattern, so set the
	 * {@link #bindings bindings} and the {@link #rest rest} that the resource expects.
	 *
	 * @since 0.1.0
	 */
	public static final class Builder {

		private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

		private static final InetSocketAddress LOCAL_SERVER = InetSocketAddress.createUnresolved("localhost", 7070);

		private static final byte[] NO_BODY = {};

		private final String selector;

		private final Asked asked;

		private @Nullable MessageSource messages;

		private @Nullable WebHost webHost;

		private BiConsumer<GopherRequest, Supplier<List<String>>> guard = (request, selectors) -> {
		};

		private @Nullable Supplier<GopherRequest> reader;

		private boolean submission;

		private @Nullable String search;

		private @Nullable String query;

		private Map<String, String> bindings = Map.of();

		private String rest = "";

		private String encodedRest = "";

		private Method method = Method.GET;

		private Protocol protocol = Protocol.GOPHER;

		private InetSocketAddress remoteAddress = LOOPBACK;

		private InetSocketAddress serverAddress = LOCAL_SERVER;

		private boolean secure;

		private @Nullable Visitor visitor;

		private @Nullable Credentials credentials;

		private byte[] body = NO_BODY;

		private @Nullable MimeType bodyType;

		private @Nullable MimeType view;

		private @Nullable Locale language;

		private Map<String, String> answers = Map.of();

		private Map<String, Upload> uploads = Map.of();

		private Supplier<ConversionService> conversions = Conversions::shared;

		private Builder(String selector) {
			this.selector = selector;
			this.asked = new Asked();
		}

		private Builder(Builder other) {
			this.selector = other.selector;
			this.asked = other.asked;
			this.messages = other.messages;
			this.guard = other.guard;
			this.webHost = other.webHost;
			this.submission = other.submission;
			this.search = other.search;
			this.query = other.query;
			this.bindings = other.bindings;
			this.rest = other.rest;
			this.encodedRest = other.encodedRest;
			this.method = other.method;
			this.protocol = other.protocol;
			this.remoteAddress = other.remoteAddress;
			this.serverAddress = other.serverAddress;
			this.secure = other.secure;

			this.visitor = other.visitor;
			this.credentials = other.credentials;
			this.body = other.body;
			this.bodyType = other.bodyType;
			this.view = other.view;
			this.language = other.language;
			this.answers = other.answers;
			this.uploads = other.uploads;
			this.conversions = other.conversions;
		}

		/** Sets the typed text. Blank text counts as none. */
		public Builder search(@Nullable String search) {
			this.search = StringUtils.hasText(search) ? search : null;
			return this;
		}

		/**
		 * Sets the query of the URL, as it was sent.
		 * @since 0.4.0
		 */
		public Builder query(@Nullable String query) {
			this.query = query;
			return this;
		}

		/** Sets the decoded values of the pattern's variables. */
		public Builder bindings(Map<String, String> bindings) {
			this.bindings = Map.copyOf(bindings);
			return this;
		}

		/** Sets what the pattern's wildcard matched, such as {@code a/b.txt}. */
		public Builder rest(String rest) {
			this.rest = rest;
			this.encodedRest = rest;
			return this;
		}

		/**
		 * Sets the variables from what a pattern has matched.
		 * @hidden
		 */
		public Builder matched(Map<String, String> bindings, String rest, UnaryOperator<String> decode) {
			Map<String, String> decoded = new HashMap<>(bindings);
			decoded.replaceAll((name, value) -> decode.apply(value));
			this.bindings = Collections.unmodifiableMap(decoded);
			this.rest = decode.apply(rest);
			this.encodedRest = rest;
			return this;
		}

		public Builder method(Method method) {
			this.method = method;
			return this;
		}

		/**
		 * Sets whether a write brings its input. The default is {@code false}.
		 * @since 0.4.0
		 */
		public Builder submission(boolean submission) {
			this.submission = submission;
			return this;
		}

		/**
		 * Sets what supplies the request once its form has been read.
		 * @hidden
		 */
		public Builder readBy(Supplier<GopherRequest> reader) {
			this.reader = reader;
			return this;
		}

		/**
		 * Sets the web server that the request has come through.
		 * @hidden
		 */
		public Builder webHost(@Nullable WebHost webHost) {
			this.webHost = webHost;
			return this;
		}

		/**
		 * Sets what {@link GopherRequest#requireAccess} asks.
		 * @hidden
		 */
		public Builder guard(BiConsumer<GopherRequest, Supplier<List<String>>> guard) {
			this.guard = guard;
			return this;
		}

		public Builder protocol(Protocol protocol) {
			this.protocol = protocol;
			return this;
		}

		public Builder remoteAddress(InetSocketAddress remoteAddress) {
			this.remoteAddress = remoteAddress;
			return this;
		}

		/**
		 * Sets how the client knows the server, by default {@code localhost:7070}.
		 * @since 0.2.0
		 */
		public Builder serverAddress(InetSocketAddress serverAddress) {
			this.serverAddress = serverAddress;
			return this;
		}

		public Builder secure(boolean secure) {
			this.secure = secure;
			return this;
		}

		/**
		 * Sets the holder of the client's certificate.
		 * @since 0.3.0
		 */
		public Builder visitor(@Nullable Visitor visitor) {
			this.visitor = visitor;
			return this;
		}

		public Builder credentials(@Nullable Credentials credentials) {
			this.credentials = credentials;
			return this;
		}

		/** Sets a copy of a write's body, and its type if the client named one. */
		public Builder body(byte[] body, @Nullable MimeType type) {
			this.body = body.clone();
			this.bodyType = type;
			return this;
		}

		public Builder view(@Nullable MimeType view) {
			this.view = view;
			return this;
		}

		/**
		 * Sets the language to answer in.
		 * @since 0.2.0
		 */
		public Builder language(@Nullable Locale language) {
			this.language = language;
			return this;
		}

		/** Sets the answers to a form, as {@link GopherRequest#answers()} has them. */
		public Builder answers(Map<String, String> answers) {
			this.answers = Map.copyOf(answers);
			return this;
		}

		/**
		 * Sets the files that answer a form, by the names of their fields.
		 * @since 0.4.0
		 */
		public Builder uploads(Map<String, Upload> uploads) {
			this.uploads = Map.copyOf(uploads);
			return this;
		}

		/**
		 * Sets what supplies the conversions of
		 * {@link GopherRequest#binding(String, Class)}.
		 * @since 0.2.0
		 */
		public Builder conversionService(Supplier<ConversionService> conversionService) {
			this.conversions = conversionService;
			return this;
		}

		/**
		 * Sets the messages that translate goma's own sentences, such as those of
		 * {@link PageLinks}.
		 * @since 0.4.0
		 */
		public Builder messageSource(@Nullable MessageSource messageSource) {
			this.messages = messageSource;
			return this;
		}

		/** Builds the request. The builder can be used further. */
		public GopherRequest build() {
			Builder copy = new Builder(this);
			copy.reader = this.reader;
			return new GopherRequest(copy);
		}

	}

	/** What any copy of a request has been asked for, which its reply may depend on. */
	private static final class Asked {

		private final AtomicInteger credentials = new AtomicInteger();

		private volatile boolean language;

	}

}
