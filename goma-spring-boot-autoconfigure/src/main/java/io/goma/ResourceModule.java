package io.goma;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import org.jspecify.annotations.Nullable;
import org.springframework.util.MimeType;

/**
 * A resource, described by its answers to the flowchart's questions. Only
 * {@link #produceContent} is required. The callbacks stand here in the order they are
 * asked. Each is asked at most once per request, on one thread, and may block. An
 * exception fails that request alone.
 */
@FunctionalInterface
public interface ResourceModule extends ResourceFactory {

	/**
	 * Returns the module of a resource that does not exist.
	 * @return a module whose {@link #resourceExists} is false
	 */
	static ResourceModule missing() {
		return MissingResource.INSTANCE;
	}

	@Override
	@SuppressWarnings("FunctionalInterfaceMethodChanged")
	default ResourceModule init(GopherRequest request) throws Exception {
		return this;
	}

	/** Whether the resource can answer now. If not, the client is told to try later. */
	default boolean serviceAvailable(GopherRequest request) throws Exception {
		return true;
	}

	/** The methods that the resource takes. {@code GET} implies {@code HEAD}. */
	default Set<Method> allowedMethods(GopherRequest request) throws Exception {
		return Method.READS;
	}

	/** Whether the search text or the body makes no sense to this resource. */
	default boolean malformedRequest(GopherRequest request) throws Exception {
		return false;
	}

	/** Whether the client has shown who it is, by {@link GopherRequest#credentials()}. */
	default boolean isAuthorized(GopherRequest request) throws Exception {
		return true;
	}

	/** Whether the request is refused, whoever sends it. */
	default boolean forbidden(GopherRequest request) throws Exception {
		return false;
	}

	/**
	 * The views on offer, preferred first. The chosen one is
	 * {@link GopherRequest#view()}. With none, the client gets whatever is produced.
	 */
	default List<MimeType> contentTypesProvided(GopherRequest request) throws Exception {
		return List.of();
	}

	/**
	 * The languages on offer, preferred first. The chosen one is
	 * {@link GopherRequest#language()}. With none, any language will do.
	 */
	default List<Locale> languagesProvided(GopherRequest request) throws Exception {
		return List.of();
	}

	/** Whether there is anything at this selector. */
	default boolean resourceExists(GopherRequest request) throws Exception {
		return true;
	}

	/**
	 * Where a resource that does not exist has gone: a selector on this server, or
	 * {@code URL:} and an address.
	 */
	default @Nullable String movedTo(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Where a resource that does not exist is for the time being, in the form of
	 * {@link #movedTo}.
	 */
	default @Nullable String movedTemporarilyTo(GopherRequest request) throws Exception {
		return null;
	}

	/** Whether a resource that does not exist once did. */
	default boolean previouslyExisted(GopherRequest request) throws Exception {
		return false;
	}

	/** A token, without quotes, that changes whenever the resource does. */
	default @Nullable String generateEtag(GopherRequest request) throws Exception {
		return null;
	}

	/** When the resource last changed. */
	default @Nullable Instant lastModified(GopherRequest request) throws Exception {
		return null;
	}

	/** Until when an HTTP client may use its copy without asking again. */
	default @Nullable Instant expires(GopherRequest request) throws Exception {
		return null;
	}

	/** Whether a write cannot be made in the state that the resource is in. */
	default boolean isConflict(GopherRequest request) throws Exception {
		return false;
	}

	/** Deletes the resource, for a {@code DELETE}. */
	default void deleteResource(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows DELETE but has no deleteResource");
	}

	/** The types of body that a {@code PUT} may bring. With none, any type will do. */
	default List<MimeType> contentTypesAccepted(GopherRequest request) throws Exception {
		return List.of();
	}

	/** Stores {@link GopherRequest#body()}, for a {@code PUT}. */
	default void acceptContent(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows PUT but has no acceptContent");
	}

	/**
	 * The questions that a client answers in order to write. A form can carry
	 * credentials, so a write asks for it ahead of {@link #isAuthorized}.
	 */
	default @Nullable Form form(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Acts on a {@code POST}, whose {@link GopherRequest#answers()} passed the form's
	 * checks, and returns the reply.
	 */
	default Content processForm(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows POST but has no processForm");
	}

	/**
	 * Where to send the client after a write, in the form of {@link #movedTo}, so that a
	 * reload does not write again.
	 */
	default @Nullable String seeOther(GopherRequest request) throws Exception {
		return null;
	}

	/** Returns what a reader gets. */
	Content produceContent(GopherRequest request) throws Exception;

	/** A few lines about the resource, which Gopher+ clients get as its abstract. */
	default @Nullable String description(GopherRequest request) throws Exception {
		return null;
	}

	/** Runs last, whatever the outcome, before the reply is sent. */
	default void finishRequest(GopherRequest request) throws Exception {
	}

}
