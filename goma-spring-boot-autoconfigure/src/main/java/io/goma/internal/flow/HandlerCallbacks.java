package io.goma.internal.flow;

import java.util.Map;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Method;
import io.goma.Reply;
import io.goma.ResourceModule;
import org.jspecify.annotations.Nullable;

/**
 * The module of handler methods, whose signatures say what they need, and which return
 * whole replies.
 */
public interface HandlerCallbacks extends ResourceModule {

	/** The method of a write that names none. */
	Method defaultWrite();

	/** Whether the request cannot go on without a client certificate. */
	boolean needsVisitor(GopherRequest request);

	/** Whether the answers to the form would be refused without a client certificate. */
	boolean formNeedsVisitor(GopherRequest request);

	/** Whether they would be refused without a login. */
	boolean formNeedsUser(GopherRequest request);

	/** Whether a read cannot go on without search text that it has not brought. */
	boolean needsSearchText(GopherRequest request);

	/**
	 * The fields that a read's search text answers. Text that they refuse is asked for
	 * again.
	 */
	@Nullable Form searchForm(GopherRequest request);

	/** What a read of a write's selector gives, or null if no method reads it. */
	@Nullable Reply currentState(GopherRequest write) throws Exception;

	/** Whether its form is filled in with values that not everyone may see. */
	boolean hasFormValues(GopherRequest request);

	/**
	 * Those values.
	 * @param lenient whether to return null for a visitor who may not see them, and not
	 * to throw the refusal
	 */
	@Nullable Map<String, String> formValues(GopherRequest request, boolean lenient) throws Exception;

	/** What else is wrong with answers that their form has refused. */
	@Nullable InvalidAnswersException otherProblems(GopherRequest request);

	/** What the write that the request makes or offers is called. */
	Caption caption(GopherRequest request);

	/**
	 * Whether the form has a login of goma's adding, and the application knows who the
	 * client is.
	 */
	boolean knowsUser(GopherRequest request);

	/** Calls the method. */
	Reply invoke(GopherRequest request) throws Exception;

	/** The flowchart calls {@link #invoke} instead. */
	@Override
	default Content produceContent(GopherRequest request) throws Exception {
		return ContentProbe.contentOf(invoke(request));
	}

}
