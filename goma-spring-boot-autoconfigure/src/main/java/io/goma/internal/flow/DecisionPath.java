package io.goma.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

import io.goma.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The way that one request took through the flowchart: a bit per answer, and times if
 * asked for.
 */
public final class DecisionPath {

	private final long @Nullable [] nanos;

	private long answers;

	private int length;

	private boolean threw;

	private boolean finished;

	DecisionPath(boolean timed) {
		this.nanos = timed ? new long[Flowchart.NODES.size() + 1] : null;
	}

	/**
	 * Walks the flowchart from its top to an outcome. A walk that nobody wants any more
	 * ends before its next question, unless it has written.
	 */
	Outcome walk(Decisions decisions, BooleanSupplier unwanted) throws Exception {
		Node node = Flowchart.NODES.get(0);
		this.threw = true;
		while (node.outcome() == null) {
			if (unwanted.getAsBoolean() && !decisions.hasWritten()) {
				this.threw = false;
				return Outcome.ABANDONED;
			}
			int step = this.length++;
			boolean answer = ask(node, step, decisions);
			this.answers |= answer ? (1L << step) : 0;
			node = node.next(answer);
		}
		this.threw = false;
		return node.outcome();
	}

	boolean isFinished() {
		return this.finished;
	}

	void finish(Decisions decisions) throws Exception {
		this.finished = true;
		ask(Flowchart.FINISH, this.length, decisions);
	}

	private boolean ask(Node node, int step, Decisions decisions) throws Exception {
		Node.Question question = Objects.requireNonNull(node.question);
		if (this.nanos == null) {
			return question.ask(decisions);
		}
		long start = System.nanoTime();
		try {
			return question.ask(decisions);
		}
		finally {
			this.nanos[step] = System.nanoTime() - start;
		}
	}

	public List<Step> steps() {
		List<Step> steps = new ArrayList<>();
		Node node = Flowchart.NODES.get(0);
		for (int i = 0; i < this.length; i++) {
			if (this.threw && i == this.length - 1) {
				steps.add(new Step(node, null, nanos(i)));
			}
			else {
				boolean answer = (this.answers & (1L << i)) != 0;
				steps.add(new Step(node, answer, nanos(i)));
				node = node.next(answer);
			}
		}
		if (this.finished) {
			steps.add(new Step(Flowchart.FINISH, true, nanos(this.length)));
		}
		return steps;
	}

	private long nanos(int step) {
		return (this.nanos != null) ? this.nanos[step] : 0;
	}

	/**
	 * One node on a path.
	 *
	 * @param answer its answer, or null if it threw
	 * @param nanos how long it took, if the path is timed
	 */
	public record Step(Node node, @Nullable Boolean answer, long nanos) {
	}

}
