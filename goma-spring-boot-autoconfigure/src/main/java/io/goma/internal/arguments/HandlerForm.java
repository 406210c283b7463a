package io.goma.internal.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Method;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FormFields;
import io.goma.internal.text.WebHost;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The form that the parameters of a write add up to: a login, their fields, or a body.
 */
final class HandlerForm {

	/** All that the form of a method which takes the body can send. */
	private static final Pattern BODY_FORM = Pattern
		.compile("(?=(?:.*&)?body=)(?:(?:user|password|body)=[^&]*+(?:&|\\z)){1,3}");

	private static final Pattern LOGIN = Pattern.compile("(?s)(?=(?:.*&)?user=[^&])(?:.*&)?password=.*");

	private final List<Consumer<Form.Builder>> fields = new ArrayList<>();

	private final HandlerServices services;

	private final boolean writes;

	private boolean asksUser;

	private boolean takesBody;

	private boolean takesFiles;

	private String loginPrefix = "";

	HandlerForm(boolean writes, HandlerServices services) {
		this.writes = writes;
		this.services = services;
	}

	void addLogin() {
		this.asksUser = true;
	}

	boolean hasLogin() {
		return this.asksUser;
	}

	void addFields(Consumer<Form.Builder> fields) {
		this.fields.add(fields);
	}

	boolean takesFiles() {
		return this.takesFiles;
	}

	void addBody() {
		this.takesBody = true;
	}

	/** Finds out at start-up whether the fields go together. */
	void check() {
		try {
			Form own = this.fields.isEmpty() ? null : buildForm(false);
			this.takesFiles = own != null && !FormFields.files(own).isEmpty();
			if (this.asksUser && own != null
					&& own.fields().stream().anyMatch((field) -> field.name().matches("user|password"))) {
				this.loginPrefix = "login.";
			}
		}
		catch (IllegalArgumentException ex) {
			throw new InvalidHandlerException("has a form that cannot be made: " + ex.getMessage(),
					"Rename the field.");
		}
	}

	byte[] body(GopherRequest request) {
		if (!request.answers().containsKey("body")) {
			return request.body();
		}
		if (this.fields.isEmpty() && isFormTyped(request) && Client.of(request).can(Ability.UPLOADS)
				&& !BODY_FORM.matcher(bytesAsText(request)).matches()) {
			throw new InvalidAnswersException("", this.services.say("form.only-body"));
		}
		return request.answer("body").getBytes(UTF_8);
	}

	/** The form of a write, in the request's language. */
	@Nullable Form build(GopherRequest request) {
		boolean hosted = Client.webLogin(request) != WebHost.Login.NONE;
		// A page keeps its button and its text area where the web server has the login.
		boolean login = this.writes && this.asksUser && !isUpload(request)
				&& ((hosted && !request.method().isWrite()) || !skipsLogin(request));
		return (login || !this.fields.isEmpty()) ? buildForm(login && !hosted) : null;
	}

	/**
	 * Whether a body is the content itself. Its type cannot tell, since curl calls any
	 * body a form. One that holds a login is never content.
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
		if (!this.writes) {
			return null;
		}
		Form.Builder form = Form.builder().loginPrefix(this.loginPrefix);
		if (login) {
			form.line(this.loginPrefix + "user",
					this.services.say(this.loginPrefix.isEmpty() ? "user" : "form.own-user"))
				.password(this.loginPrefix + "password",
						this.services.say(this.loginPrefix.isEmpty() ? "password" : "form.own-password"));
		}
		this.fields.forEach((field) -> field.accept(form));
		if (this.takesBody && this.fields.isEmpty()) {
			form.textArea("body", this.services.message(this.services.say("body"), "body"));
		}
		return form.build();
	}

}
