package io.goma.internal.flow;

import java.util.Objects;

import org.jspecify.annotations.Nullable;

import io.goma.Outcome;

/** A question, an action or an end of the {@link Flowchart}. */
public final class Node {

	private final String name;

	final @Nullable Question question;

	private final @Nullable Node yes;

	private final @Nullable Node no;

	private final @Nullable Outcome outcome;

	/** An action is a question with no "no" edge, whose answer is always yes. */
	Node(String name, Question question, @Nullable Node yes, @Nullable Node no) {
		this.name = name;
		this.question = question;
		this.yes = yes;
		this.no = no;
		this.outcome = null;
	}

	Node(Outcome outcome) {
		this.name = outcome.name();
		this.question = null;
		this.yes = null;
		this.no = null;
		this.outcome = outcome;
	}

	public String name() {
		return this.name;
	}

	public boolean isDecision() {
		return this.no != null;
	}

	/** The outcome, if this node is an end. */
	public @Nullable Outcome outcome() {
		return this.outcome;
	}

	public Node next(boolean answer) {
		return Objects.requireNonNull(answer ? this.yes : this.no);
	}

	@Override
	public String toString() {
		return this.name;
	}

	@FunctionalInterface
	interface Question {

		boolean ask(Decisions decisions) throws Exception;

	}

}
