package io.goma.sample.demo;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.Credentials;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Protocol;
import io.goma.ResourceModule;
import io.goma.Selectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.util.DigestUtils;
import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;
import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Describes one variable, or all of them, as they were when a request began. It names no
 * status code.
 */
final class EnvModule implements ResourceModule {

	private static final MimeType JSON = MimeTypeUtils.APPLICATION_JSON;

	private static final MimeType TEXT = MimeTypeUtils.TEXT_PLAIN;

	private final Variables variables;

	private final Consumer<Variables> store;

	private final Predicate<Credentials> writer;

	private final @Nullable String name;

	private final boolean formRoute;

	private Map<String, String> changes = Map.of();

	EnvModule(GopherRequest request, Variables variables, Consumer<Variables> store, Predicate<Credentials> writer) {
		this.variables = variables;
		this.store = store;
		this.writer = writer;
		this.name = request.bindings().get("name");
		this.formRoute = request.selector().matches("(?s)/?(_setenv|_env/[^/]+/[^/]+)/?");
	}

	@Override
	public Set<Method> allowedMethods(GopherRequest request) {
		return (this.name != null) ? Set.of(Method.GET, Method.PUT, Method.DELETE) : Set.of(Method.GET, Method.PUT);
	}

	@Override
	public boolean malformedRequest(GopherRequest request) {
		if (request.method() != Method.PUT) {
			return false;
		}
		Map<String, String> changes = this.formRoute ? fromForm(request) : fromBody(request);
		this.changes = (changes != null) ? changes : Map.of();
		boolean badName = this.name != null && !Variables.isName(this.name);
		// A form's own checks say more precisely what is wrong with its answers.
		return badName || changes == null || (!this.formRoute && !(changes.keySet().stream().allMatch(Variables::isName)
				&& changes.values().stream().allMatch(Variables::isValue)));
	}

	private Map<String, String> fromForm(GopherRequest request) {
		return request.answers().isEmpty() ? Map.of()
				: Map.of((this.name != null) ? this.name : request.answer("name"), request.answer("value"));
	}

	/**
	 * Returns null for a malformed body. One of another type is left for the flowchart to
	 * refuse.
	 */
	private @Nullable Map<String, String> fromBody(GopherRequest request) {
		MimeType type = request.bodyType().orElse(null);
		if (JSON.includes(type)) {
			return fromJson(request.body());
		}
		if (!TEXT.includes(type)) {
			return Map.of();
		}
		String text = request.bodyAsString().replaceFirst("\r?\n\\z", "");
		if (this.name != null) {
			return Map.of(this.name, text);
		}
		List<String[]> pairs = text.lines().filter(StringUtils::hasText).map((line) -> line.split("=", 2)).toList();
		return pairs.stream().allMatch((pair) -> pair.length == 2)
				? pairs.stream().collect(Collectors.toMap((pair) -> pair[0], (pair) -> pair[1], (first, last) -> last))
				: null;
	}

	private @Nullable Map<String, String> fromJson(byte[] body) {
		try {
			JsonNode json = JsonMapper.shared().readTree(body);
			if (this.name != null) {
				return json.isString() ? Map.of(this.name, json.stringValue()) : null;
			}
			return (json.isObject() && json.valueStream().allMatch(JsonNode::isString))
					? json.propertyStream()
						.collect(Collectors.toMap(Map.Entry::getKey, (property) -> property.getValue().stringValue()))
					: null;
		}
		catch (JacksonException ex) {
			return null;
		}
	}

	@Override
	public boolean isAuthorized(GopherRequest request) {
		return !request.method().isWrite() || request.credentials().filter(this.writer).isPresent();
	}

	@Override
	public boolean forbidden(GopherRequest request) {
		return this.variables.with(this.changes).values().size() > Variables.MAX_COUNT;
	}

	@Override
	public List<MimeType> contentTypesProvided(GopherRequest request) {
		return (request.protocol() == Protocol.HTTP) ? List.of(JSON, TEXT, Menu.TYPE) : List.of(Menu.TYPE, TEXT, JSON);
	}

	@Override
	public boolean resourceExists(GopherRequest request) {
		return this.name == null || this.variables.values().containsKey(this.name);
	}

	@Override
	public String generateEtag(GopherRequest request) {
		return DigestUtils.md5DigestAsHex(json().getBytes(UTF_8));
	}

	@Override
	public void deleteResource(GopherRequest request) {
		this.store.accept(this.variables.with(Map.of(request.binding("name"), "")));
	}

	@Override
	public List<MimeType> contentTypesAccepted(GopherRequest request) {
		return List.of(JSON, TEXT);
	}

	@Override
	public void acceptContent(GopherRequest request) {
		this.store.accept(this.variables.with(this.changes));
	}

	@Override
	public @Nullable Form form(GopherRequest request) {
		if (!this.formRoute) {
			return null;
		}
		Form.Builder form = Form.builder()
			.title((request.method() == Method.DELETE) ? "Delete " + this.name
					: "Set " + Objects.requireNonNullElse(this.name, "a variable"))
			.submit((request.method() == Method.DELETE) ? "Delete" : "Save")
			.line("user", "User")
			.password("password", "Password");
		if (this.name == null) {
			form.line("name", "Name")
				.check(Variables::isName, "must be up to 64 letters, digits and underscores")
				.oneWord();
		}
		if (request.method() == Method.PUT) {
			form.line("value", "Value")
				.check(Variables::isValue, "must be one line of up to " + Variables.MAX_VALUE_LENGTH + " characters");
		}
		return form.build();
	}

	@Override
	public Content produceContent(GopherRequest request) {
		MimeType view = request.view().orElseThrow();
		if (view.equals(JSON)) {
			return Content.text(json());
		}
		Map<String, String> values = this.variables.values();
		if (view.equals(TEXT)) {
			return Content.text((this.name != null) ? values.getOrDefault(this.name, "")
					: values.entrySet().stream().map((variable) -> variable + "\n").collect(Collectors.joining()));
		}
		Menu.Builder menu = Menu.builder();
		if (this.name == null) {
			values.forEach((name, value) -> menu.menu(name + "=" + value, Selectors.expand("/_env/{name}", name)));
			return menu.info("").form("Set a variable", "/_setenv").menu("Home", "/").build();
		}
		return menu.info(this.name + "=" + values.get(this.name))
			.info("")
			.form("Change it", Selectors.expand("/_env/{name}/set", this.name))
			.form("Delete it", Selectors.expand("/_env/{name}/delete", this.name))
			.menu("All variables", "/_env")
			.build();
	}

	private String json() {
		return JsonMapper.shared()
			.writeValueAsString((this.name != null) ? this.variables.values().get(this.name) : this.variables.values());
	}

	@Override
	public String description(GopherRequest request) {
		return "Variables that anyone may read, and that take a password to change.";
	}

}
