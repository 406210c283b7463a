package io.goma;

/**
 * Refuses the answers to a form, and shows it again with what was typed, passwords aside.
 * To complain of more fields, {@link #addSuppressed add} one of these for each.
 */
public class InvalidAnswersException extends RefusalException {

	private final String field;

	/**
	 * Creates the exception.
	 * @param field the field's name, or empty for the form as a whole
	 * @param message what follows the field's label, such as "is taken"
	 */
	public InvalidAnswersException(String field, String message) {
		super(Outcome.INVALID_ANSWERS, message);
		this.field = field;
	}

	/** The name of the field whose answer is refused. */
	public String field() {
		return this.field;
	}

}
