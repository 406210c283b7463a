package io.goma.internal.handler;

import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.ResourceNotFoundException;
import io.goma.SearchText;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.SelectorValues;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Where each argument of a handler method comes from, and the form that they add up to.
 */
final class HandlerArguments {

	private static final DefaultParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

	/** All that the form of a method which takes the body can send. */
	private static final Pattern BODY_FORM = Pattern
		.compile("(?=(?:.*&)?body=)(?:(?:user|password|body)=[^&]*+(?:&|\\z)){1,3}");

	private static final Pattern LOGIN = Pattern.compile("(?s)(?=(?:.*&)?user=[^&])(?:.*&)?password=.*");

	private final List<Source> sources = new ArrayList<>();

	private final List<Consumer<Form.Builder>> fields = new ArrayList<>();

	private final HandlerServices services;

	private final Set<String> bindings;

	private final boolean writes;

	private boolean needsText;

	private boolean asksUser;

	private boolean needsUser;

	private boolean takesBody;

	private boolean takesRequest;

	HandlerArguments(List<MethodParameter> parameters, Set<String> bindings, boolean writes, HandlerServices services) {
		this.services = services;
		this.bindings = bindings;
		this.writes = writes;
		parameters.forEach((parameter) -> this.sources.add(source(parameter)));
		try {
			buildForm(this.asksUser);
		}
		catch (IllegalArgumentException ex) {
			throw new InvalidHandlerException("has a form that cannot be made: " + ex.getMessage(),
					"Rename the field. A login takes the names user and password.");
		}
	}

	static String name(MethodParameter parameter) {
		parameter.initParameterNameDiscovery(NAMES);
		String name = parameter.getParameterName();
		if (name == null) {
			throw new InvalidHandlerException("was compiled without parameter names",
					"Compile with -parameters, or -java-parameters for Kotlin, as Spring Boot's Maven parent and Gradle plugin do.");
		}
		return name;
	}

	private Source source(MethodParameter parameter) {
		Class<?> type = parameter.getParameterType();
		parameter.initParameterNameDiscovery(NAMES);
		if (parameter.hasParameterAnnotation(SearchText.class)) {
			return searchText(parameter);
		}
		if (type == GopherRequest.class) {
			this.takesRequest = true;
			return new Source(false, (request) -> request);
		}
		if (Principal.class.isAssignableFrom(parameter.nestedIfOptional().getNestedParameterType())) {
			return user(parameter);
		}
		if (this.bindings.contains(String.valueOf(parameter.getParameterName()))) {
			return binding(parameter);
		}
		if (type == Locale.class) {
			return new Source(false, (request) -> LocaleContextHolder.getLocale());
		}
		if (type == byte[].class) {
			this.takesBody = true;
			return new Source(false, this::body);
		}
		if (this.writes && RecordForm.isForm(type)) {
			RecordForm form = new RecordForm(parameter, this.services);
			this.fields.add(form::addTo);
			return new Source(false, form::bind);
		}
		throw new InvalidHandlerException("has a parameter '" + name(parameter) + "' that matches nothing",
				RecordForm.isForm(type) ? "A record is a form, so give the route a method such as POST."
						: "Name it as one of the pattern's variables " + this.bindings + ", or mark it @SearchText.");
	}

	private byte[] body(GopherRequest request) {
		if (!request.answers().containsKey("body")) {
			return request.body();
		}
		if (this.fields.isEmpty() && isFormTyped(request) && Client.of(request).can(Ability.UPLOADS)
				&& !BODY_FORM.matcher(bytesAsText(request)).matches()) {
			throw new InvalidAnswersException("",
					"A form here has only user, password and body. Give any other content its Content-Type.");
		}
		return request.answer("body").getBytes(UTF_8);
	}

	private Source binding(MethodParameter parameter) {
		String name = name(parameter);
		TextConversion conversion = new TextConversion(parameter, name, this.services);
		return new Source(true, (request) -> {
			Object value;
			try {
				value = conversion.convert(SelectorValues.decode(request.binding(name)));
			}
			catch (ConversionException ex) {
				value = null;
			}
			if (value == null) {
				throw new ResourceNotFoundException("Binding '" + name + "' does not convert");
			}
			return value;
		});
	}

	/** On a write the text is a field, so that a login can come before it. */
	private Source searchText(MethodParameter parameter) {
		String name = Objects.requireNonNullElse(parameter.getParameterName(), "text");
		TextConversion conversion = new TextConversion(parameter, name, this.services);
		this.needsText = !this.writes && !conversion.isOptional();
		if (this.writes) {
			this.fields.add((form) -> form.line(name, this.services.message(RecordForm.words(name), name))
				.check((answer) -> conversion.isOptional() || !answer.isBlank(), "is required"));
		}
		return new Source(false, (request) -> {
			try {
				return conversion
					.convert(this.writes ? request.answers().getOrDefault(name, "") : request.search().orElse(null));
			}
			catch (ConversionException ex) {
				throw this.writes ? new InvalidAnswersException(name, conversion.expectation()) : new RefusalException(
						Outcome.BAD_REQUEST, "Bad request: the text " + conversion.expectation());
			}
		});
	}

	private Source user(MethodParameter parameter) {
		if (!OptionalLibrary.SECURITY.isPresent()) {
			throw new InvalidHandlerException("takes a Principal, but there is no Spring Security",
					"Add the dependency " + OptionalLibrary.SECURITY.coordinates()
							+ ", and a UserDetailsService bean.");
		}
		Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
		if (!CurrentUser.isOfType(type)) {
			throw new InvalidHandlerException("takes the user as " + type.getName(),
					"Make the parameter a Principal or an Authentication.");
		}
		this.asksUser = true;
		this.needsUser |= !parameter.isOptional();
		return new Source(false, (parameter.getParameterType() == Optional.class)
				? (request) -> Optional.ofNullable(CurrentUser.get()) : (request) -> CurrentUser.get());
	}

	boolean needsText() {
		return this.needsText;
	}

	boolean readsBody() {
		return this.takesBody || this.takesRequest;
	}

	boolean needsUser() {
		return this.needsUser;
	}

	/** The form of a write, in the request's language. */
	@Nullable Form form(GopherRequest request) {
		return buildForm(this.asksUser && !isUpload(request) && !skipsLogin(request));
	}

	/**
	 * Whether an HTTP body is the content itself. Its type cannot tell, since curl calls
	 * any body a form. One that holds a login is never content.
	 */
	private boolean isUpload(GopherRequest request) {
		if (!this.takesBody || !this.fields.isEmpty() || !Client.of(request).can(Ability.UPLOADS)
				|| request.search().isPresent()) {
			return false;
		}
		String body = bytesAsText(request);
		if (!isFormTyped(request)) {
			return !body.isEmpty();
		}
		// A browser sends its blank login too, and posts whatever the route stands for.
		boolean form = BODY_FORM.matcher(body).matches()
				&& (request.method() == Method.POST || body.contains("password="));
		return !form && !LOGIN.matcher(body).matches();
	}

	private static boolean isFormTyped(GopherRequest request) {
		return request.bodyType().filter((type) -> type.getSubtype().equals("x-www-form-urlencoded")).isPresent();
	}

	private static String bytesAsText(GopherRequest request) {
		return new String(request.body(), ISO_8859_1);
	}

	/**
	 * A client that has shown who it is some other way may leave the login blank. Where
	 * it cannot, as in one typed line or a raw body, the form has none, unless the line
	 * starts with one all the same.
	 */
	private boolean skipsLogin(GopherRequest request) {
		boolean raw = Client.of(request).can(Ability.UPLOADS) && this.fields.isEmpty() && !isFormTyped(request);
		boolean typed = Client.of(request).can(Ability.TYPES_ONE_LINE) || request.search().isPresent();
		return (raw || typed) && (request.credentials().isPresent() || CurrentUser.get() != null)
				&& !(request.method().isWrite() && request.search().filter(CurrentUser::startsWithLogin).isPresent());
	}

	private @Nullable Form buildForm(boolean login) {
		if (!this.writes || (!login && this.fields.isEmpty())) {
			return null;
		}
		Form.Builder form = Form.builder();
		if (login) {
			form.line("user", this.services.message("User", "goma.user"))
				.password("password", this.services.message("Password", "goma.password"));
		}
		this.fields.forEach((field) -> field.accept(form));
		if (this.takesBody && this.fields.isEmpty()) {
			form.textArea("body", this.services.message("Body", "body"));
		}
		return form.build();
	}

	/** The arguments, with those from the selector filled in. */
	@Nullable Object[] bind(GopherRequest request) {
		return fill(new @Nullable Object[this.sources.size()], request, true, (problem) -> {
			throw problem;
		});
	}

	/** Fills in the rest. One whose answers are refused stays null. */
	@Nullable Object[] complete(@Nullable Object[] bound, GopherRequest request, Consumer<InvalidAnswersException> problems) {
		return fill(bound, request, false, problems);
	}

	private @Nullable Object[] fill(@Nullable Object[] values, GopherRequest request, boolean fromSelector,
			Consumer<InvalidAnswersException> problems) {
		for (int i = 0; i < values.length; i++) {
			if (this.sources.get(i).fromSelector() == fromSelector) {
				try {
					values[i] = this.sources.get(i).value().apply(request);
				}
				catch (InvalidAnswersException ex) {
					problems.accept(ex);
				}
			}
		}
		return values;
	}

	private record Source(boolean fromSelector, Function<GopherRequest, @Nullable Object> value) {
	}

}
