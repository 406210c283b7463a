package io.goma.internal.flow;

/**
 * A filled-in form that a client may send again unasked.
 *
 * @param form tells the form from every other that was shown
 * @param answers tells its answers from any others, which a visitor can go back and give
 */
public record Submission(String form, String answers) {
}
