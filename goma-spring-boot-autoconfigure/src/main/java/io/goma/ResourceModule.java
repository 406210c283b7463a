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

	/**
	 * Returns the module that answers a request, which by default is this module itself.
	 * @param request the current request, with the values of the pattern's variables
	 * @return the module whose callbacks goma calls, never {@code null}
	 */
	@Override
	@SuppressWarnings("FunctionalInterfaceMethodChanged")
	default ResourceModule init(GopherRequest request) throws Exception {
		return this;
	}

	/**
	 * Returns whether the resource can answer at the moment, for example whether its
	 * database is up.
	 * @param request the current request, whose method and credentials have not been
	 * checked yet
	 * @return {@code false} to end the request with {@link Outcome#TRY_LATER TRY_LATER}.
	 * The default is {@code true}
	 */
	default boolean serviceAvailable(GopherRequest request) throws Exception {
		return true;
	}

	/**
	 * Returns the methods that the resource allows. A request with another method ends
	 * with {@link Outcome#NOT_ALLOWED NOT_ALLOWED}. Implement {@link #processForm} for
	 * {@code POST}, {@link #acceptContent} for {@code PUT} and {@link #deleteResource}
	 * for {@code DELETE}.
	 * @return the methods. {@code GET} implies {@code HEAD}, and {@code OPTIONS} is
	 * always allowed. The default is {@code GET} and {@code HEAD}
	 */
	default Set<Method> allowedMethods(GopherRequest request) throws Exception {
		return Method.READS;
	}

	/**
	 * Returns whether the search text or the body makes no sense to this resource.
	 * @param request the current request. Any answers to a form have not been checked yet
	 * @return {@code true} to end the request with {@link Outcome#BAD_REQUEST
	 * BAD_REQUEST}. The default is {@code false}
	 */
	default boolean malformedRequest(GopherRequest request) throws Exception {
		return false;
	}

	/**
	 * Returns whether the client has proved who it is, usually by its
	 * {@link GopherRequest#credentials() credentials}. A {@link #form} that asks for a
	 * user and password is still shown to a client that is not authorized, so that it can
	 * log in.
	 * @param request the current request. Any answers to a form have not been checked yet
	 * @return {@code false} to end the request with {@link Outcome#UNAUTHORIZED
	 * UNAUTHORIZED}. The default is {@code true}
	 */
	default boolean isAuthorized(GopherRequest request) throws Exception {
		return true;
	}

	/**
	 * Returns whether the request is refused even though it passed {@link #isAuthorized},
	 * so that logging in would not help.
	 * @param request the current request. Any answers to a form have not been checked yet
	 * @return {@code true} to end the request with {@link Outcome#FORBIDDEN FORBIDDEN}.
	 * The default is {@code false}
	 */
	default boolean forbidden(GopherRequest request) throws Exception {
		return false;
	}

	/**
	 * Returns the media types in which the resource is available, which Gopher+ calls its
	 * views. goma chooses one that the client accepts, and later callbacks read it from
	 * {@link GopherRequest#view()}. A plain Gopher client gets the first. If the client
	 * accepts none, the request ends with {@link Outcome#NO_SUCH_VIEW NO_SUCH_VIEW}.
	 * @param request the current request, for which no type has been chosen yet
	 * @return the types, with the preferred one first and {@link Menu#TYPE} for a menu.
	 * With an empty list, the default, every client gets whatever is produced
	 */
	default List<MimeType> contentTypesProvided(GopherRequest request) throws Exception {
		return List.of();
	}

	/**
	 * Returns the languages in which the resource is available. goma chooses one that the
	 * client accepts, and later callbacks read it from {@link GopherRequest#language()}.
	 * A client that names no language gets the first. If the client accepts none, the
	 * request ends with {@link Outcome#NO_SUCH_VIEW NO_SUCH_VIEW}.
	 * @param request the current request, with any media type that was chosen
	 * @return the languages, with the preferred one first. With an empty list, the
	 * default, no request is refused for its language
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
	 * Returns whether there is anything at the requested selector (path). If there is
	 * not, goma asks {@link #movedTo}, {@link #movedTemporarilyTo} and
	 * {@link #previouslyExisted}. Failing those, the request ends with
	 * {@link Outcome#NOT_FOUND NOT_FOUND}, unless it is a {@code PUT}, which creates the
	 * resource.
	 * @param request the current request, with any media type and language that were
	 * chosen
	 * @return {@code false} if the resource does not exist. The default is {@code true}
	 */
	default boolean resourceExists(GopherRequest request) throws Exception {
		return true;
	}

	/**
	 * Returns where the resource has moved permanently. HTTP clients are redirected with
	 * status 301 and Gemini clients with 31. Gopher has no redirects, so its clients get
	 * a link.
	 * @return a selector (path) on this server, {@code URL:} followed by the address of
	 * another site, or {@code null}, the default, if the resource has not moved
	 */
	default @Nullable String movedTo(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns where the resource is for the time being. HTTP clients are redirected with
	 * status 307 and Gemini clients with 30. Gopher has no redirects, so its clients get
	 * a link.
	 * @param request a request for a resource that does not exist and has not
	 * {@link #movedTo moved permanently}
	 * @return a selector (path) on this server, {@code URL:} followed by the address of
	 * another site, or {@code null}, the default, if the resource has not moved
	 * @since 0.2.0
	 */
	default @Nullable String movedTemporarilyTo(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns whether the resource once existed and has been removed.
	 * @param request a request for a resource that does not exist and has not moved
	 * @return {@code true} to end the request with {@link Outcome#GONE GONE}. The default
	 * is {@code false}
	 */
	default boolean previouslyExisted(GopherRequest request) throws Exception {
		return false;
	}

	/**
	 * Returns a token that changes whenever the resource does, from which goma makes the
	 * HTTP {@code ETag} and judges {@code If-Match} and {@code If-None-Match}. Return the
	 * same token for every media type and language, since goma gives each its own tag.
	 * @param request an HTTP request for a resource that exists. Other protocols do not
	 * use this callback
	 * @return the token without quotes, or {@code null}, the default, for no {@code ETag}
	 */
	default @Nullable String generateEtag(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns when the resource last changed. goma uses the time for HTTP's
	 * {@code Last-Modified} header and conditional requests, and in the attributes that
	 * Gopher+ clients can ask for.
	 * @return the time, or {@code null}, the default, if it is not known. A time in the
	 * future is taken as the present
	 */
	default @Nullable Instant lastModified(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns until when an HTTP client may use its cached copy without asking again.
	 * @param request an HTTP read. Other protocols do not use this callback
	 * @return the time, which counts for up to a year ahead, or {@code null}, the
	 * default, to have clients ask each time
	 * @since 0.2.0
	 */
	default @Nullable Instant expires(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns whether a write conflicts with the current state of the resource. It is
	 * called just before the callback that writes.
	 * @param request a write, whose body and answers have been accepted
	 * @return {@code true} to refuse the write as a {@link Outcome#CONFLICT conflict},
	 * which is status 409 in HTTP. The default is {@code false}
	 * @since 0.2.0
	 */
	default boolean isConflict(GopherRequest request) throws Exception {
		return false;
	}

	/**
	 * Deletes the resource. A module must implement this method if
	 * {@link #allowedMethods} includes {@code DELETE}.
	 * @throws UnsupportedOperationException if the module does not implement this method
	 */
	default void deleteResource(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows DELETE but has no deleteResource");
	}

	/**
	 * Returns the media types that the body of a {@code PUT} may have. A body of another
	 * type ends the request with {@link Outcome#UNSUPPORTED_TYPE UNSUPPORTED_TYPE}. A
	 * Gopher+ body that names no type is taken to have the first.
	 * @param request a {@code PUT} that brings a body and not the answers to a form
	 * @return the types, which may have wildcards as in {@code text/*}. With an empty
	 * list, the default, any type is accepted
	 */
	default List<MimeType> contentTypesAccepted(GopherRequest request) throws Exception {
		return List.of();
	}

	/**
	 * Creates the resource or replaces its content. A module must implement this method
	 * if {@link #allowedMethods} includes {@code PUT}.
	 * @param request a {@code PUT}, whose {@link GopherRequest#body() body} has arrived
	 * in full
	 * @throws UnsupportedOperationException if the module does not implement this method
	 */
	default void acceptContent(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows PUT but has no acceptContent");
	}

	/**
	 * Returns the form that a visitor fills in to write to this resource. If the resource
	 * allows {@code POST}, the form is also offered below its menu.
	 * <p>
	 * A form can carry the user and password, so for a write this method is called before
	 * {@link #isAuthorized}. Such a form is shown to clients that are not authorized, and
	 * should hold nothing private.
	 * @param request the current request, which has no answers yet
	 * @return the form, or {@code null}, the default, if the resource has none
	 */
	default @Nullable Form form(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Performs a {@code POST}. A module must implement this method if
	 * {@link #allowedMethods} includes {@code POST}.
	 * @param request a {@code POST} whose {@link GopherRequest#answers() answers} have
	 * passed the checks of the {@link #form}. Without a form, its input is the
	 * {@link GopherRequest#body() body}
	 * @return the content to show after the write, or {@code null} if there is none, as
	 * after a {@link #seeOther redirect}
	 * @throws InvalidAnswersException to reject an answer and have the form shown again
	 * @throws UnsupportedOperationException if the module does not implement this method
	 */
	default @Nullable Content processForm(GopherRequest request) throws Exception {
		throw new UnsupportedOperationException(getClass().getName() + " allows POST but has no processForm");
	}

	/**
	 * Returns where to redirect the client after a write, so that reloading the page does
	 * not repeat the write. HTTP clients get status 303 and Gemini clients get 30. Gopher
	 * has no redirects, so its clients get the content from {@link #processForm}, or else
	 * a link.
	 * @param request a write that has just been performed
	 * @return a selector (path) on this server, {@code URL:} followed by the address of
	 * another site, or {@code null}, the default, for no redirect
	 * @since 0.2.0
	 */
	default @Nullable String seeOther(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Returns the content for a read. This is the only callback that a module must
	 * implement.
	 * @param request a {@code GET} or {@code HEAD} for a resource that exists, with any
	 * {@link GopherRequest#view() media type} and {@link GopherRequest#language()
	 * language} that were chosen
	 * @return the content, such as a {@link Menu} or {@link Content#text text}, never
	 * {@code null}
	 */
	Content produceContent(GopherRequest request) throws Exception;

	/**
	 * Returns a short description of the resource, which Gopher+ clients can ask for as
	 * its abstract.
	 * @param request a request for information about the resource, and not for its
	 * content
	 * @return a few lines of plain text, or {@code null}, the default, for no description
	 */
	default @Nullable String description(GopherRequest request) throws Exception {
		return null;
	}

	/**
	 * Cleans up after a request. It is called last, whatever the outcome and even after
	 * an exception, provided that {@link #init} returned this module. The response has
	 * not been sent yet, and streams in it have not been read. By default it does
	 * nothing.
	 * @throws Exception if the clean-up fails. The exception is logged and does not
	 * change the response
	 */
	default void finishRequest(GopherRequest request) throws Exception {
	}

}
