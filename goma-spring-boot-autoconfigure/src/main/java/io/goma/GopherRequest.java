package io.goma;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import io.goma.internal.text.Conversions;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Messages;
import io.goma.internal.text.SelectorValues;
import io.goma.internal.text.Urls;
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

	/**
	 * Creates a builder for a request, for example to call a resource in a unit test.
	 * @param selector the selector (path) that the request asks for, such as
	 * {@code /posts/1}
	 * @return a builder that starts as a plain Gopher {@code GET} from the loopback
	 * address
	 */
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
	 * Returns the selector, which is Gopher's equivalent of the path in a URL. A Gopher
	 * selector is as the client sent it, with no percent-decoding. Over HTTP and Gemini
	 * it is the decoded path. The suffix that {@link PageLinks} adds for a page is not
	 * included.
	 * @return the selector, which may be empty or lack a leading slash. Some clients
	 * append typed text to it, so for a log use {@link #toString()}
	 */
	public String selector() {
		return this.values.selector;
	}

	/**
	 * Returns the line of text that the visitor typed into a {@link Menu.Builder#search
	 * search item}. Over HTTP it is the parameter {@code q}, and in Gemini it is the
	 * query of the URL.
	 * @return the text, which is never blank, or empty if there is none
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
	 * Returns the value of one variable in the route's pattern, converted to a type.
	 * @param name the variable's name, such as {@code id} for the pattern
	 * {@code /posts/{id}}
	 * @param type a number, enum, {@code UUID}, ISO date or other type that Spring or a
	 * {@code Converter} bean can convert text to
	 * @return the converted value, never {@code null}
	 * @throws ResourceNotFoundException if the text is not a value of that type, which
	 * ends the request as "not found"
	 * @throws IllegalArgumentException if the pattern has no such variable
	 * @throws org.springframework.core.convert.ConverterNotFoundException if nothing
	 * converts text to that type
	 */
	public <T> T binding(String name, Class<T> type) {
		T value;
		try {
			value = this.values.conversions.get().convert(binding(name), type);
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
	 * Returns the URL scheme by which the client reached this server.
	 * @return {@code gopher}, {@code gophers} (Gopher over TLS), {@code http},
	 * {@code https} or {@code gemini}
	 * @since 0.2.0
	 */
	public String scheme() {
		return switch (protocol()) {
			case GOPHER, GOPHER_PLUS -> isSecure() ? "gophers" : "gopher";
			case HTTP -> isSecure() ? "https" : "http";
			case GEMINI -> "gemini";
		};
	}

	/**
	 * Returns the address of the client. If the server uses the PROXY protocol, this is
	 * the address in the PROXY header and not that of the proxy.
	 * @return the client's IP address and port
	 */
	public InetSocketAddress remoteAddress() {
		return this.values.remoteAddress;
	}

	/**
	 * Returns the host and port by which this client knows the server, and which goma
	 * writes into the links of its menus.
	 * @return an unresolved address, so read its host with {@code getHostString()}
	 * @since 0.2.0
	 */
	public InetSocketAddress serverAddress() {
		return this.values.serverAddress;
	}

	/**
	 * Returns whether the request came over TLS.
	 * @return {@code true} if the connection is encrypted
	 */
	public boolean isSecure() {
		return this.values.secure;
	}

	/**
	 * Returns who the client claims to be. The credentials are taken from the first of
	 * these that is present: the {@code user} and {@code password} fields of a
	 * {@link Form}, HTTP Basic authentication, or a client certificate that the server's
	 * trust store accepted.
	 * @return the credentials, whose password nobody has checked yet, or empty if there
	 * are none
	 * @see Credentials#matches
	 */
	public Optional<Credentials> credentials() {
		this.values.asked.credentials = true;
		return Optional.ofNullable(withInput().credentials);
	}

	/**
	 * Returns whether any code has asked this request, or a copy of it, for its
	 * credentials.
	 * @hidden
	 */
	public boolean wereCredentialsRead() {
		return this.values.asked.credentials;
	}

	/**
	 * Returns the same for its language.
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
	 * Returns the holder of the client's TLS certificate, which is how Gemini sites
	 * recognize their users. The certificate may be self-signed.
	 * @return the visitor, or empty if the client showed no certificate
	 * @since 0.3.0
	 */
	public Optional<Visitor> visitor() {
		return Optional.ofNullable(this.values.visitor);
	}

	/**
	 * Returns the body of a write. That is the HTTP body, the data that a Gopher+ client
	 * sent, or the typed text in UTF-8 on a route that is {@link GopherResource#method()
	 * mapped to a write}.
	 * @return a new copy of the bytes, which is empty for a read
	 */
	public byte[] body() {
		return this.values.body.clone();
	}

	/**
	 * Returns the {@link #body() body} of a write as text.
	 * @return the body, decoded in the charset of {@link #bodyType()} or else as UTF-8.
	 * It is empty for a read
	 */
	public String bodyAsString() {
		return new String(this.values.body, bodyType().map(MimeType::getCharset).orElse(UTF_8));
	}

	/**
	 * Returns the media type of the {@link #body() body}. Typed text has the type
	 * {@code text/plain}.
	 * @return the type, or empty if it is not known or there is no body
	 */
	public Optional<MimeType> bodyType() {
		return Optional.ofNullable(this.values.bodyType);
	}

	/**
	 * Returns the media type that goma chose for this client from
	 * {@link ResourceModule#contentTypesProvided}. "View" is the Gopher+ term for one of
	 * the formats of a resource.
	 * @return the type to produce, or empty if the resource lists none or none has been
	 * chosen yet
	 */
	public Optional<MimeType> view() {
		return Optional.ofNullable(this.values.view);
	}

	/**
	 * Returns the language to answer in. A client asks for one with HTTP's
	 * {@code Accept-Language} header, or along with a Gopher+ view. If the resource lists
	 * {@link ResourceModule#languagesProvided its languages}, later callbacks get the one
	 * that goma chose from that list.
	 * @return the language, or empty if none was chosen and the client asked for none
	 * that the JDK knows
	 * @since 0.2.0
	 */
	public Optional<Locale> language() {
		this.values.asked.language = true;
		return Optional.ofNullable(this.values.language);
	}

	/**
	 * Returns the answers to the resource's {@link Form}. A field that was left blank has
	 * an empty string, and a checkbox has {@code "true"} or {@code "false"}. The answers
	 * have passed the form's checks by the time of {@link ResourceModule#processForm},
	 * but not in earlier callbacks such as {@link ResourceModule#isAuthorized}.
	 * @return an unmodifiable map from each field's name to its answer, which is empty if
	 * the request answers no form
	 */
	public Map<String, String> answers() {
		return withInput().answers;
	}

	/**
	 * Returns the answer to one field of the resource's {@link Form}.
	 * @return the answer, which is an empty string if the field was left blank
	 * @throws IllegalArgumentException if the form has no such field, or the request
	 * answers no form
	 */
	public String answer(String name) {
		return require(answers(), name, "answer");
	}

	/**
	 * Returns whether a checkbox of the resource's {@link Form} was ticked.
	 * @return {@code true} if it was ticked
	 * @throws IllegalArgumentException if the form has no such field, or the request
	 * answers no form
	 */
	public boolean isChecked(String name) {
		return Boolean.parseBoolean(answer(name));
	}

	private static String require(Map<String, String> values, String name, String kind) {
		String value = values.get(name);
		if (value == null) {
			throw new IllegalArgumentException("No " + kind + " named '" + name + "' among " + values.keySet());
		}
		return value;
	}

	/**
	 * Describes this request in a way that is safe to log, without its search text, body
	 * or credentials.
	 * @return the method and the selector, such as {@code GET /posts/1}
	 */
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

		private Supplier<ConversionService> conversions = Conversions::shared;

		private Builder(String selector) {
			this.selector = selector;
			this.asked = new Asked();
		}

		private Builder(Builder other) {
			this.selector = other.selector;
			this.asked = other.asked;
			this.messages = other.messages;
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
			this.conversions = other.conversions;
		}

		/**
		 * Sets the text that the visitor typed into a search item.
		 * @param search the text. Blank text or {@code null}, the default, means that
		 * there is none
		 */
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

		/**
		 * Sets the values of the variables in the route's pattern. There are none by
		 * default.
		 * @param bindings the text for each variable, by its name. The map is copied
		 */
		public Builder bindings(Map<String, String> bindings) {
			this.bindings = Map.copyOf(bindings);
			return this;
		}

		/**
		 * Sets the part of the selector that the {@code *} at the end of the route's
		 * pattern matched.
		 * @param rest that part without a leading slash, such as {@code a/b.txt}. The
		 * default is an empty string
		 */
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

		/**
		 * Sets what the request does.
		 * @param method the method. The default is {@link Method#GET}
		 */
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
		 * Sets the protocol that the client speaks.
		 * @param protocol the protocol. The default is {@link Protocol#GOPHER}
		 */
		public Builder protocol(Protocol protocol) {
			this.protocol = protocol;
			return this;
		}

		/**
		 * Sets the address of the client.
		 * @param remoteAddress the client's IP address and port. The default is the
		 * loopback address with port 0
		 */
		public Builder remoteAddress(InetSocketAddress remoteAddress) {
			this.remoteAddress = remoteAddress;
			return this;
		}

		/**
		 * Sets the host and port by which the client knows the server.
		 * @param serverAddress the address, which need not be resolved. The default is
		 * {@code localhost:7070}
		 * @since 0.2.0
		 */
		public Builder serverAddress(InetSocketAddress serverAddress) {
			this.serverAddress = serverAddress;
			return this;
		}

		/**
		 * Sets whether the request came over TLS.
		 * @param secure {@code true} for an encrypted connection. The default is
		 * {@code false}
		 */
		public Builder secure(boolean secure) {
			this.secure = secure;
			return this;
		}

		/**
		 * Sets the holder of the client's certificate.
		 * @param visitor the visitor, or {@code null}, the default, for a client without
		 * a certificate
		 * @since 0.3.0
		 */
		public Builder visitor(@Nullable Visitor visitor) {
			this.visitor = visitor;
			return this;
		}

		/**
		 * Sets who the client claims to be.
		 * @param credentials the credentials, or {@code null}, the default, for an
		 * anonymous client
		 */
		public Builder credentials(@Nullable Credentials credentials) {
			this.credentials = credentials;
			return this;
		}

		/**
		 * Sets the body of a write and its media type. By default the body is empty.
		 * @param body the bytes of the body. The array is copied
		 * @param type the body's media type, or {@code null} if the client named none
		 */
		public Builder body(byte[] body, @Nullable MimeType type) {
			this.body = body.clone();
			this.bodyType = type;
			return this;
		}

		/**
		 * Sets the media type that was chosen from
		 * {@link ResourceModule#contentTypesProvided}.
		 * @param view the type, or {@code null}, the default, if none was chosen
		 */
		public Builder view(@Nullable MimeType view) {
			this.view = view;
			return this;
		}

		/**
		 * Sets the language to answer in.
		 * @param language the language, or {@code null}, the default, if the client asked
		 * for none
		 * @since 0.2.0
		 */
		public Builder language(@Nullable Locale language) {
			this.language = language;
			return this;
		}

		/**
		 * Sets the answers to a form. There are none by default.
		 * @param answers the answer to each field by its name, with {@code "true"} or
		 * {@code "false"} for a checkbox. The map is copied
		 */
		public Builder answers(Map<String, String> answers) {
			this.answers = Map.copyOf(answers);
			return this;
		}

		/**
		 * Sets the service with which {@link GopherRequest#binding(String, Class)}
		 * converts values. The default has Spring's standard conversions and ISO dates.
		 * @param conversionService supplies the service, and is called only when a value
		 * is converted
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

		/**
		 * Builds the request. The builder can be used further without affecting it.
		 * @return an immutable request with the values that have been set
		 */
		public GopherRequest build() {
			Builder copy = new Builder(this);
			copy.reader = this.reader;
			return new GopherRequest(copy);
		}

	}

	/** What any copy of a request has been asked for, which its reply may depend on. */
	private static final class Asked {

		private volatile boolean credentials;

		private volatile boolean language;

	}

}
