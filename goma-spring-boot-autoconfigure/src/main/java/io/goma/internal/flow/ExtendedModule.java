package io.goma.internal.flow;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Method;
import io.goma.ResourceModule;
import org.jspecify.annotations.Nullable;

/**
 * The questions that the flowchart has beyond the released callbacks, whose signatures
 * cannot grow. A module of goma's own may answer them. The defaults are what any other
 * module's callbacks imply.
 */
public interface ExtendedModule {

	static ExtendedModule of(ResourceModule module) {
		return (module instanceof ExtendedModule extended) ? extended : () -> module;
	}

	/** The released callbacks. */
	ResourceModule module();

	/**
	 * The method of a write that names none.
	 * @param form asks for the module's form, which happens only once for a request
	 */
	default Method defaultWrite(Callable<@Nullable Form> form) throws Exception {
		return (form.call() == null) ? Method.PUT : Method.POST;
	}

	/** Whether a body that is sent by this method answers the form, or is content. */
	default boolean takesAnswersBy(@Nullable Method method) {
		return method != Method.PUT && method != Method.DELETE;
	}

	/** Whether the form's login also lets a visitor read. */
	default boolean formLogsReadersIn() {
		return true;
	}

	/**
	 * The languages of content that comes in no other, and so is sent whichever the
	 * client asks for.
	 */
	default List<Locale> writtenIn() {
		return List.of();
	}

	/** Whether the request cannot go on without a client certificate. */
	default boolean needsVisitor(GopherRequest request) {
		return false;
	}

	/** Whether the answers to the form would be refused without a client certificate. */
	default boolean formNeedsVisitor(GopherRequest request) {
		return false;
	}

	/** Whether a read cannot go on without search text that it has not brought. */
	default boolean needsSearchText(GopherRequest request) {
		return false;
	}

	/**
	 * The fields that a read's search text answers, if it has any. Text that they refuse
	 * is asked for again.
	 */
	default @Nullable Form searchForm(GopherRequest request) {
		return null;
	}

	/**
	 * Whether a write's target has content now. May block.
	 * @param exists what {@code resourceExists} said
	 * @param meansMissing whether the application answers an exception with "not found"
	 */
	default boolean hasContent(GopherRequest write, boolean exists, Predicate<Exception> meansMissing)
			throws Exception {
		return exists;
	}

	/**
	 * Produces a reader's content, for a module that needs more than the request says.
	 */
	default Content produce(GopherRequest request, FlowRequest incoming, Peer peer) throws Exception {
		return module().produceContent(request);
	}

	/** What else is wrong with answers that their form has refused. */
	default @Nullable InvalidAnswersException otherProblems(GopherRequest request) {
		return null;
	}

	/**
	 * Makes the request's write, and returns its reply or null if it has nothing to show.
	 * @param finish whether it must be over on return, since the next write's condition
	 * depends on it
	 */
	default @Nullable Content write(GopherRequest request, boolean finish) throws Exception {
		switch (request.method()) {
			case DELETE -> module().deleteResource(request);
			case PUT -> module().acceptContent(request);
			default -> {
				return Objects.requireNonNull(module().processForm(request), "processForm returned null");
			}
		}
		return null;
	}

	/**
	 * What a request gets that is only after attributes or headers, if the content itself
	 * would cost a program's run. Runs nothing.
	 */
	default @Nullable Content standIn(GopherRequest request) {
		return null;
	}

}
