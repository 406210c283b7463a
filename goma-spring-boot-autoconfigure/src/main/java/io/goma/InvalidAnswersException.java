package io.goma;

/**
 * Thrown to reject the answers to a {@link Form}, for a reason that the form's own checks
 * cannot see. The client is asked again and told the reason. A browser gets the form back
 * with what was typed, except for passwords.
 *
 * <pre class="code">
 * throw new InvalidAnswersException("name", "is taken");
 * </pre>
 * <p>
 * To reject several fields at once, create one of these for each field, add the others to
 * the first with {@link #addSuppressed}, and throw the first.
 *
 * @since 0.2.0
 */
public class InvalidAnswersException extends RefusalException {

	/** The name of the rejected field, or an empty string for the whole form. */
	private final String field;

	/**
	 * Creates an exception that rejects one answer, with the outcome
	 * {@link Outcome#INVALID_ANSWERS INVALID_ANSWERS}.
	 * @param field the name of the field, or an empty string to reject the form as a
	 * whole
	 * @param message the reason, which is shown after the field's label. One that starts
	 * in lower case, such as "is taken", continues the label, and any other follows a
	 * colon
	 */
	public InvalidAnswersException(String field, String message) {
		super(Outcome.INVALID_ANSWERS, message);
		this.field = field;
	}

	/**
	 * Returns the field whose answer is rejected.
	 * @return the name of the field, or an empty string for the form as a whole
	 */
	public String field() {
		return this.field;
	}

}
