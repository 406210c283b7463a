package io.goma;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

/**
 * A resource that describes itself through callbacks, such as whether it exists and who
 * may read it. goma asks the callbacks in a fixed order, called the flowchart, and
 * derives the response for each protocol from their answers. Only {@link #produceContent}
 * is required. Use a module in place of a {@link GopherResource handler method} when a
 * resource needs several formats, ETags or other such control.
 *
 * <pre class="code">
 * &#064;GopherResource("/teas/{name}")
 * class TeaResource implements ResourceModule {
 *
 *     private final Map&lt;String, String&gt; teas = Map.of("sencha", "A green tea.");
 *
 *     public boolean resourceExists(GopherRequest request) {
 *         return teas.containsKey(request.binding("name"));
 *     }
 *
 *     public Content produceContent(GopherRequest request) {
 *         return Content.text(teas.get(request.binding("name")));
 *     }
 *
 * }
 * </pre>
 * <p>
 * A request starts with {@link #serviceAvailable}, {@link #allowedMethods},
 * {@link #malformedRequest}, {@link #isAuthorized}, {@link #forbidden},
 * {@link #contentTypesProvided}, {@link #languagesProvided} and {@link #resourceExists},
 * in that order, and stops at the first that refuses it. A read goes on to
 * {@link #produceContent}, and a write to {@link #processForm}, {@link #acceptContent} or
 * {@link #deleteResource}. {@link #finishRequest} comes last.
 * <p>
 * Each callback is called at most once for a request. All the callbacks of a request run
 * on one thread, and may block unless the route is {@link GopherResource#nonBlocking()
 * non-blocking}. An exception ends only that request: a {@link RefusalException} refuses
 * it, and an unexpected one is logged and reported to the client as an internal error.
 * One module bean serves all requests, on many threads at once, so use a
 * {@link ResourceFactory} to keep state for one request.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface ResourceModule extends ResourceFactory {

	/**
	 * Returns a module for a resource that does not exist, for a {@link ResourceFactory}
	 * to return when it finds nothing.
	 */
	static ResourceModule missing() {
		return MissingResource.INSTANCE;
	}

	/** Returns the module that answers a request, which by default is this one. */
	@Override
	@SuppressWarnings("FunctionalInterfaceMethodChanged")
	default ResourceModule init(GopherRequest request) throws Exception {
		return this;
	}

	/**
	 * Returns whether the resource can answer now, as when its database is up. If not,
	 * the outcome is {@link Outcome#TRY_LATER TRY_LATER}.
	 */
	default boolean serviceAvailable(GopherRequest request) throws Exception {
		return true;
	}

	/**
	 * Returns the methods that the resource allows. {@code GET} implies {@code HEAD}, and
	 * {@code OPTIONS} is always allowed. Implement {@link #processForm} for {@code POST},
	 * {@link #acceptContent} for {@code PUT} and {@link #deleteResource} for
	 * {@code DELETE}.
	 */
	default Set<Method> allowedMethods(GopherRequest request) throws Exception {
		return Method.READS;
	}

	/**
	 * Returns whether the search text or the body makes no sense, which is a
	 * {@link Outcome#BAD_REQUEST BAD_REQUEST}. Here and in the next two callbacks, any
	 * answers have not been checked yet.
	 */
	default boolean malformedRequest(GopherRequest request) throws Exception {
		return false;
	}

	/**
	 * Returns whether the client has proved who it is, usually by its
	 * {@link GopherRequest#credentials() credentials}. If not, the outcome is
	 * {@link Outcome#UNAUTHORIZED UNAUTHORIZED}, but a {@link #form} that has a login is
	 * still shown.
	 */
	default boolean isAuthorized(GopherRequest request) throws Exception {
		return true;
	}

	/**
	 * Returns whether the request is {@link Outcome#FORBIDDEN FORBIDDEN}, so that logging
	 * in would not help.
	 */
	default boolean forbidden(GopherRequest request) throws Exception {
		return false;
	}

	/**
	 * Returns the resource's media types, with the preferred one first and
	 * {@link Menu#TYPE} for a menu. goma puts one that the client accepts into
	 * {@link GopherRequest#view()}, or else ends with {@link Outcome#NO_SUCH_VIEW
	 * NO_SUCH_VIEW}. A plain Gopher client gets the first. With an empty list, every
	 * client gets whatever is produced.
	 */
	default List<MimeType> contentTypesProvided(GopherRequest request) throws Exception {
		return List.of();
	}

	/**
	 * Returns the resource's languages, from which goma chooses
	 * {@link GopherRequest#language()} as it does a media type. With an empty list, no
	 * request is refused for its language.
	 * @since 0.2.0
	 */
	default List<Locale> languagesProvided(GopherRequest request) throws Exception {
		return List.of();
	}

	/**
	 * Returns the languages that the content is written in, for a resource that offers no
	 * {@link #languagesProvided choice}. Clients are told them, and get the content
	 * whichever language they ask for. By default none is stated.
	 * @since 0.4.0
	 */
	default List<Locale> contentLanguages(GopherRequest request) throws Exception {
		return List.of();
	}

	/**
	 * Returns whether there is anything at the selector. If not, goma asks
	 * {@link #movedTo}, {@link #movedTemporarilyTo} and {@link #previouslyExisted}, and
	 * then ends with {@link Outcome#NOT_FOUND NOT_FOUND}, unless a {@code PUT} creates
	 * it.
	 */
	default boolean resourceExists(GopherRequest request) throws Exception {
		return true;
	}

	/** Returns where the resource has moved for good, as for {@link Reply#moved}. */
	default @Nullable String movedTo(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns where the resource is for now, which is status 307 in HTTP and 30 in
	 * Gemini.
	 * @since 0.2.0
	 */
	default @Nullable String movedTemporarilyTo(GopherRequest request) throws Exception {
		return null;
	}

	/** Returns whether a resource that does not exist is {@link Outcome#GONE GONE}. */
	default boolean previouslyExisted(GopherRequest request) throws Exception {
		return false;
	}

	/**
	 * Returns a token without quotes that changes whenever the resource does, from which
	 * goma makes the HTTP {@code ETag} and judges conditions. Return the same one for
	 * every media type and language, since goma gives each its own tag.
	 */
	default @Nullable String generateEtag(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns when the resource last changed, for HTTP's conditions and Gopher+
	 * attributes. A time in the future is taken as the present.
	 */
	default @Nullable Instant lastModified(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns until when an HTTP client may use its copy without asking again, up to a
	 * year ahead.
	 * @since 0.2.0
	 */
	default @Nullable Instant expires(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns whether a write whose input has been accepted is a {@link Outcome#CONFLICT
	 * CONFLICT} with the resource's present state.
	 * @since 0.2.0
	 */
	default boolean isConflict(GopherRequest request) throws Exception {
		return false;
	}

	/** Deletes the resource, for a {@code DELETE}. */
	default void deleteResource(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows DELETE but has no deleteResource");
	}

	/**
	 * Returns the media types, which may have wildcards, that the body of a {@code PUT}
	 * may have. Another is an {@link Outcome#UNSUPPORTED_TYPE UNSUPPORTED_TYPE}, and a
	 * Gopher+ body that names none has the first. An empty list accepts any.
	 */
	default List<MimeType> contentTypesAccepted(GopherRequest request) throws Exception {
		return List.of();
	}

	/** Creates the resource or replaces its content, for a {@code PUT}. */
	default void acceptContent(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows PUT but has no acceptContent");
	}

	/**
	 * Returns the form that a visitor fills in to write here. If the resource allows
	 * {@code POST}, the form is also offered below its page.
	 * <p>
	 * For a write this is called before {@link #isAuthorized}, since a form can carry the
	 * login. Such a form is shown to strangers, and should hold nothing private.
	 */
	default @Nullable Form form(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Performs a {@code POST}, whose {@link GopherRequest#answers() answers} have passed
	 * the checks of the {@link #form}. Without a form, its input is the body.
	 * @return the content to show after the write, if there is any
	 * @throws InvalidAnswersException to reject an answer and have the form shown again
	 */
	default @Nullable Content processForm(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows POST but has no processForm");
	}

	/**
	 * Returns where the client goes after a write, as for {@link SeeOther}.
	 * @since 0.2.0
	 */
	default @Nullable String seeOther(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns the content for a read, in any {@link GopherRequest#view() media type} and
	 * {@link GopherRequest#language() language} that were chosen. This is the only
	 * callback that a module must implement.
	 */
	Content produceContent(GopherRequest request) throws Exception;

	/** Returns a few lines of plain text, which Gopher+ clients get as the abstract. */
	default @Nullable String description(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Cleans up after a request, whatever the outcome, provided that {@link #init}
	 * returned this module. The response and its streams have not been sent yet. An
	 * exception is logged, and does not change the response.
	 */
	default void finishRequest(GopherRequest request) throws Exception {
	}

}
