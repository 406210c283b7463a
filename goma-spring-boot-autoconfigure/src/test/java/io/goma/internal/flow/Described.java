package io.goma.internal.flow;

import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.ResourceModule;
import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/**
 * A resource whose answers a test sets, and which notes each callback that it is asked.
 */
class Described implements ResourceModule {

	final List<String> asked = new CopyOnWriteArrayList<>();

	private final Set<String> traits;

	Described(Set<String> traits) {
		this.traits = traits;
	}

	private boolean ask(String callback, String trait) {
		this.asked.add(callback);
		if (this.traits.contains("throws:" + callback)) {
			throw new IllegalStateException("secret");
		}
		return this.traits.contains(trait);
	}

	@Override
	public boolean serviceAvailable(GopherRequest request) {
		return !ask("serviceAvailable", "down");
	}

	@Override
	public Set<Method> allowedMethods(GopherRequest request) {
		return ask("allowedMethods", "readOnly") ? Set.of(Method.GET) : EnumSet.allOf(Method.class);
	}

	@Override
	public boolean malformedRequest(GopherRequest request) {
		return ask("malformedRequest", "malformed");
	}

	@Override
	public boolean isAuthorized(GopherRequest request) {
		return !ask("isAuthorized", "locked");
	}

	@Override
	public boolean forbidden(GopherRequest request) {
		return ask("forbidden", "forbidden");
	}

	@Override
	public List<MimeType> contentTypesProvided(GopherRequest request) {
		ask("contentTypesProvided", "");
		return List.of(MimeTypeUtils.TEXT_PLAIN);
	}

	@Override
	public boolean resourceExists(GopherRequest request) {
		return !ask("resourceExists", "absent");
	}

	@Override
	public String movedTo(GopherRequest request) {
		return ask("movedTo", "moved") ? "/new place.txt" : null;
	}

	@Override
	public boolean previouslyExisted(GopherRequest request) {
		return ask("previouslyExisted", "gone");
	}

	@Override
	public String generateEtag(GopherRequest request) {
		ask("generateEtag", "");
		return "v1";
	}

	@Override
	public Instant lastModified(GopherRequest request) {
		ask("lastModified", "");
		return Instant.EPOCH;
	}

	@Override
	public void deleteResource(GopherRequest request) {
		ask("deleteResource", "");
	}

	@Override
	public List<MimeType> contentTypesAccepted(GopherRequest request) {
		return ask("contentTypesAccepted", "jsonOnly") ? List.of(MimeTypeUtils.APPLICATION_JSON) : List.of();
	}

	@Override
	public void acceptContent(GopherRequest request) {
		ask("acceptContent", "");
	}

	@Override
	public Form form(GopherRequest request) {
		if (ask("form", "login")) {
			return Form.builder().line("user", "User").password("password", "Password").build();
		}
		return this.traits.contains("form") ? Form.builder().line("word", "Word").maxLength(3).build() : null;
	}

	@Override
	public Content processForm(GopherRequest request) {
		ask("processForm", "");
		return Content.text("got " + request.answer("word"));
	}

	@Override
	public Content produceContent(GopherRequest request) {
		ask("produceContent", "");
		return Content.text("content");
	}

	@Override
	public void finishRequest(GopherRequest request) {
		ask("finishRequest", "");
	}

	@Override
	public List<Locale> languagesProvided(GopherRequest request) {
		return ask("languagesProvided", "bilingual") ? List.of(Locale.US, Locale.GERMAN) : List.of();
	}

	@Override
	public String movedTemporarilyTo(GopherRequest request) {
		return ask("movedTemporarilyTo", "away") ? "/away" : null;
	}

	@Override
	public Instant expires(GopherRequest request) {
		return ask("expires", "expires") ? Instant.now().plusSeconds(3600) : null;
	}

	@Override
	public boolean isConflict(GopherRequest request) {
		return ask("isConflict", "conflict");
	}

	@Override
	public String seeOther(GopherRequest request) {
		return ask("seeOther", "seeOther") ? "/list" : null;
	}

}
