package io.goma;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

import io.goma.internal.request.CredentialReads;
import io.goma.internal.text.Conversions;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * One request, whichever protocol brought it. Immutable: as the flowchart learns the
 * answers and the view, later callbacks get a copy that has them.
 */
public final class GopherRequest {

	static {
		CredentialReads.answerBy((request) -> ((GopherRequest) request).values.credentialsRead.get());
	}

	private final Builder values;

	private GopherRequest(Builder values) {
		this.values = values;
	}

	/** Starts a request by hand, to call a resource in a unit test for example. */
	public static Builder builder(String selector) {
		return new Builder(selector);
	}

	/** Returns a builder that starts from this request. */
	public Builder mutate() {
		return new Builder(this.values);
	}

	/** The selector as the client sent it. Over HTTP, the decoded path. */
	public String selector() {
		return this.values.selector;
	}

	/**
	 * The text typed into a search item. Over HTTP, the {@code q} parameter. Never blank.
	 */
	public Optional<String> search() {
		return Optional.ofNullable(this.values.search);
	}

	/** What the route's variables matched, by name. */
	public Map<String, String> bindings() {
		return this.values.bindings;
	}

	/**
	 * Returns what a variable matched.
	 * @throws IllegalArgumentException if the route has no such variable
	 */
	public String binding(String name) {
		return require(bindings(), name, "binding");
	}

	/**
	 * Returns what a variable matched as a number, enum, UUID, ISO date or other type
	 * that Spring or a {@code Converter} bean converts text to.
	 * @throws ResourceNotFoundException if the text is no value of that type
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
	 * What the pattern's closing {@code *} matched, whatever its name. Empty if it has
	 * none.
	 */
	public String rest() {
		return this.values.rest;
	}

	/** What the request does. */
	public Method method() {
		return this.values.method;
	}

	/** The protocol that the client speaks. */
	public Protocol protocol() {
		return this.values.protocol;
	}

	/**
	 * The scheme of the client's URLs for this server: {@code gopher}, {@code gophers},
	 * {@code http}, {@code https} or {@code gemini}. A Gemini request's
	 * {@link #protocol()} is {@code GOPHER}.
	 */
	public String scheme() {
		if (this.values.scheme != null) {
			return this.values.scheme;
		}
		if (protocol() == Protocol.HTTP) {
			return isSecure() ? "https" : "http";
		}
		return isSecure() ? "gophers" : "gopher";
	}

	/** The client's address, taken from the PROXY header where that is on. */
	public InetSocketAddress remoteAddress() {
		return this.values.remoteAddress;
	}

	/**
	 * The host and port that menus give this client for this server. The host is not
	 * looked up.
	 */
	public InetSocketAddress serverAddress() {
		return this.values.serverAddress;
	}

	/** Whether the request came over TLS. */
	public boolean isSecure() {
		return this.values.secure;
	}

	/**
	 * The credentials from a form, else from HTTP Basic, else from a client certificate.
	 */
	public Optional<Credentials> credentials() {
		this.values.credentialsRead.set(true);
		return Optional.ofNullable(this.values.credentials);
	}

	/**
	 * The SHA-256 of the client's certificate, as 64 hexadecimal digits in lower case.
	 * Anyone can make a certificate, so it shows only that this is the same visitor as
	 * before.
	 */
	public Optional<String> clientFingerprint() {
		return visitor().map(Visitor::fingerprint);
	}

	/**
	 * Finds out who holds the client's certificate.
	 * @return the visitor, or empty if no certificate was shown
	 * @since 0.3.0
	 */
	public Optional<Visitor> visitor() {
		return Optional.ofNullable(this.values.visitor);
	}

	/**
	 * A copy of the body of a write: the data block, the HTTP body or the search text.
	 */
	public byte[] body() {
		return this.values.body.clone();
	}

	/** The body as text, in the charset of {@link #bodyType()} or else UTF-8. */
	public String bodyAsString() {
		return new String(this.values.body, bodyType().map(MimeType::getCharset).orElse(UTF_8));
	}

	/** The type of the body, if the client named one. */
	public Optional<MimeType> bodyType() {
		return Optional.ofNullable(this.values.bodyType);
	}

	/** The view chosen from {@link ResourceModule#contentTypesProvided}. */
	public Optional<MimeType> view() {
		return Optional.ofNullable(this.values.view);
	}

	/**
	 * The language that the client asks for, by {@code Accept-Language} or after a
	 * Gopher+ view.
	 */
	public Optional<Locale> language() {
		return Optional.ofNullable(this.values.language);
	}

	/**
	 * The answers to the resource's {@link Form} by field name. A checkbox is "true" or
	 * "false".
	 */
	public Map<String, String> answers() {
		return this.values.answers;
	}

	/**
	 * Returns the answer to one field, which is empty if the field was left blank.
	 * @throws IllegalArgumentException if no such field was answered
	 */
	public String answer(String name) {
		return require(answers(), name, "answer");
	}

	/** Whether a checkbox was ticked. */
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

	/** Leaves out search text, body and credentials, so that it is safe to log. */
	@Override
	public String toString() {
		return method() + " " + MenuText.plain(Urls.withoutSearch(selector()));
	}

	/** Builds a {@link GopherRequest}, by default a plain Gopher read from loopback. */
	public static final class Builder {

		private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

		private static final InetSocketAddress LOCAL_SERVER = InetSocketAddress.createUnresolved("localhost", 7070);

		private static final byte[] NO_BODY = {};

		private final String selector;

		/** Shared by every copy of the request. */
		private final AtomicBoolean credentialsRead;

		private @Nullable String search;

		private Map<String, String> bindings = Map.of();

		private String rest = "";

		private Method method = Method.GET;

		private Protocol protocol = Protocol.GOPHER;

		private InetSocketAddress remoteAddress = LOOPBACK;

		private InetSocketAddress serverAddress = LOCAL_SERVER;

		private boolean secure;

		private @Nullable String scheme;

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
			this.credentialsRead = new AtomicBoolean();
		}

		private Builder(Builder other) {
			this.selector = other.selector;
			this.credentialsRead = other.credentialsRead;
			this.search = other.search;
			this.bindings = other.bindings;
			this.rest = other.rest;
			this.method = other.method;
			this.protocol = other.protocol;
			this.remoteAddress = other.remoteAddress;
			this.serverAddress = other.serverAddress;
			this.secure = other.secure;
			this.scheme = other.scheme;
			this.visitor = other.visitor;
			this.credentials = other.credentials;
			this.body = other.body;
			this.bodyType = other.bodyType;
			this.view = other.view;
			this.language = other.language;
			this.answers = other.answers;
			this.conversions = other.conversions;
		}

		/** Sets the search text. Blank text is no search. */
		public Builder search(@Nullable String search) {
			this.search = StringUtils.hasText(search) ? search : null;
			return this;
		}

		/** Sets what the route's variables matched. */
		public Builder bindings(Map<String, String> bindings) {
			this.bindings = Map.copyOf(bindings);
			return this;
		}

		/** Sets what the pattern's closing {@code *} matched. */
		public Builder rest(String rest) {
			this.rest = rest;
			return this;
		}

		/** Sets the method. */
		public Builder method(Method method) {
			this.method = method;
			return this;
		}

		/** Sets the protocol. */
		public Builder protocol(Protocol protocol) {
			this.protocol = protocol;
			return this;
		}

		/** Sets the client's address. */
		public Builder remoteAddress(InetSocketAddress remoteAddress) {
			this.remoteAddress = remoteAddress;
			return this;
		}

		/** Sets the host and port that menus advertise. */
		public Builder serverAddress(InetSocketAddress serverAddress) {
			this.serverAddress = serverAddress;
			return this;
		}

		/** Sets whether the request came over TLS. */
		public Builder secure(boolean secure) {
			this.secure = secure;
			return this;
		}

		/** Sets the scheme, which otherwise follows from the protocol and from TLS. */
		public Builder scheme(@Nullable String scheme) {
			this.scheme = scheme;
			return this;
		}

		/** Sets the fingerprint of the client's certificate. */
		public Builder clientFingerprint(@Nullable String clientFingerprint) {
			return visitor((clientFingerprint != null) ? Visitor.of(clientFingerprint, "") : null);
		}

		/**
		 * Sets who holds the client's certificate, and with that its fingerprint.
		 * @param visitor the visitor, or null for none
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder visitor(@Nullable Visitor visitor) {
			this.visitor = visitor;
			return this;
		}

		/** Sets the credentials. */
		public Builder credentials(@Nullable Credentials credentials) {
			this.credentials = credentials;
			return this;
		}

		/** Sets the body and its type. */
		public Builder body(byte[] body, @Nullable MimeType type) {
			this.body = body.clone();
			this.bodyType = type;
			return this;
		}

		/** Sets the chosen view. */
		public Builder view(@Nullable MimeType view) {
			this.view = view;
			return this;
		}

		/** Sets the language. */
		public Builder language(@Nullable Locale language) {
			this.language = language;
			return this;
		}

		/** Sets the answers to a form. */
		public Builder answers(Map<String, String> answers) {
			this.answers = Map.copyOf(answers);
			return this;
		}

		/** Sets what converts bindings. It is asked for only when one is converted. */
		public Builder conversionService(Supplier<ConversionService> conversionService) {
			this.conversions = conversionService;
			return this;
		}

		/** Builds the request. */
		public GopherRequest build() {
			return new GopherRequest(new Builder(this));
		}

	}

}
