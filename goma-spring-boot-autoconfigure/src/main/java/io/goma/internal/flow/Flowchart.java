package io.goma.internal.flow;

import java.util.ArrayList;
import java.util.List;

import io.goma.Outcome;
import org.jspecify.annotations.Nullable;

import static io.goma.Outcome.BAD_REQUEST;
import static io.goma.Outcome.CONFLICT;
import static io.goma.Outcome.CREATED;
import static io.goma.Outcome.DONE;
import static io.goma.Outcome.FORBIDDEN;
import static io.goma.Outcome.GONE;
import static io.goma.Outcome.INPUT_NEEDED;
import static io.goma.Outcome.INVALID_ANSWERS;
import static io.goma.Outcome.MOVED;
import static io.goma.Outcome.MOVED_TEMPORARILY;
import static io.goma.Outcome.NOT_ALLOWED;
import static io.goma.Outcome.NOT_FOUND;
import static io.goma.Outcome.NOT_MODIFIED;
import static io.goma.Outcome.NO_SUCH_VIEW;
import static io.goma.Outcome.OK;
import static io.goma.Outcome.PRECONDITION_FAILED;
import static io.goma.Outcome.TRY_LATER;
import static io.goma.Outcome.UNAUTHORIZED;
import static io.goma.Outcome.UNSUPPORTED_TYPE;

/**
 * The only description of the flow. The engine walks it, the diagrams are drawn from it,
 * and tests name its nodes. Each row gives where "yes" and "no" lead: to the next row, to
 * a later row by name, or to an outcome. No edge leads back, so nothing is asked twice.
 */
public final class Flowchart {

	private static final Object NEXT = new Object();

	/** The questions and actions, from top to bottom. */
// @formatter:off
	public static final List<Node> NODES = link(
		ask("requestParses",        Decisions::requestParses,        NEXT,         BAD_REQUEST),
		ask("routeMatches",         Decisions::routeMatches,         NEXT,         NOT_FOUND),
		act("init",                 Decisions::init,                 NEXT),
		ask("serviceAvailable",     Decisions::serviceAvailable,     NEXT,         TRY_LATER),
		ask("allowedMethods",       Decisions::allowedMethods,       NEXT,         NOT_ALLOWED),
		ask("malformedRequest",     Decisions::malformedRequest,     BAD_REQUEST,  NEXT),
		ask("isAuthorized",         Decisions::isAuthorized,         "forbidden",  NEXT),
		ask("offersLogin",          Decisions::offersLogin,          INPUT_NEEDED, UNAUTHORIZED),
		ask("forbidden",            Decisions::forbidden,            FORBIDDEN,    NEXT),
		ask("isOptions",            Decisions::isOptions,            DONE,         NEXT),
		ask("contentTypesProvided", Decisions::contentTypesProvided, NEXT,         NO_SUCH_VIEW),
		ask("languagesProvided",    Decisions::languagesProvided,    NEXT,         NO_SUCH_VIEW),
		ask("resourceExists",       Decisions::resourceExists,       "needsInput", NEXT),
		ask("movedTo",              Decisions::movedTo,              MOVED,        NEXT),
		ask("movedTemporarilyTo",   Decisions::movedTemporarilyTo,   MOVED_TEMPORARILY, NEXT),
		ask("previouslyExisted",    Decisions::previouslyExisted,    GONE,         NEXT),
		ask("canCreate",            Decisions::isPut,                NEXT,         NOT_FOUND),
		ask("needsInput",           Decisions::needsInput,           INPUT_NEEDED, NEXT),
		ask("preconditionsHold",    Decisions::preconditionsHold,    NEXT,         PRECONDITION_FAILED),
		ask("isRead",               Decisions::isRead,               NEXT,         "contentTypesAccepted"),
		act("expires",              Decisions::expires,              NEXT),
		ask("unchanged",            Decisions::unchanged,            NOT_MODIFIED, NEXT),
		act("produceContent",       Decisions::produceContent,       OK),
		ask("contentTypesAccepted", Decisions::contentTypesAccepted, NEXT,         UNSUPPORTED_TYPE),
		ask("answersValid",         Decisions::answersValid,         NEXT,         INVALID_ANSWERS),
		ask("isConflict",           Decisions::isConflict,           CONFLICT,     NEXT),
		ask("isDelete",             Decisions::isDelete,             NEXT,         "isPut"),
		act("deleteResource",       Decisions::write,                "seeOther"),
		ask("isPut",                Decisions::isPut,                NEXT,         "processForm"),
		act("acceptContent",        Decisions::write,                "seeOther"),
		act("processForm",          Decisions::write,                NEXT),
		ask("seeOther",             Decisions::seeOther,             "hasReply",   NEXT),
		ask("isNew",                Decisions::isNew,                CREATED,      NEXT),
		ask("hasReply",             Decisions::hasReply,             OK,           DONE));
	// @formatter:on

	/** Follows every outcome, and every exception, once there is a module. */
	public static final Node FINISH = new Node("finishRequest", always(Decisions::finishRequest), null, null);

	private Flowchart() {
	}

	private static Row ask(String name, Node.Question question, Object yes, Object no) {
		return new Row(name, question, yes, no);
	}

	private static Row act(String name, Action action, Object then) {
		return new Row(name, always(action), then, null);
	}

	private static Node.Question always(Action action) {
		return (decisions) -> {
			action.run(decisions);
			return true;
		};
	}

	private static List<Node> link(Row... rows) {
		List<Node> below = new ArrayList<>();
		for (int i = rows.length - 1; i >= 0; i--) {
			Row row = rows[i];
			Node no = (row.no() != null) ? target(row.no(), below) : null;
			below.add(0, new Node(row.name(), row.question(), target(row.yes(), below), no));
		}
		return List.copyOf(below);
	}

	private static Node target(Object target, List<Node> below) {
		if (target instanceof Outcome outcome) {
			return new Node(outcome);
		}
		return below.stream().filter((node) -> target == NEXT || node.name().equals(target)).findFirst().orElseThrow();
	}

	private interface Action {

		void run(Decisions decisions) throws Exception;

	}

	private record Row(String name, Node.Question question, Object yes, @Nullable Object no) {
	}

}
