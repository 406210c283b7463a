package io.goma.internal.flow;

import java.util.List;

import io.goma.Form;
import org.jspecify.annotations.Nullable;

/**
 * What became of a resource's form in one request.
 *
 * @param shown the form, if the reply should show it
 * @param answers what the client answered to it
 * @param admitted whether those answers got past the resource's guards
 * @param written whether the write's callback has returned
 * @param loggedIn whether the client needs no login in the form
 * @param texts what the visitor wrote that can hold no password, to show back if it is
 * refused
 * @param line whether the input was one typed line
 * @param search the fields that a read's search text answers
 */
public record FormFacts(@Nullable Form shown, Caption caption, @Nullable Answers answers, boolean admitted,
		boolean written, boolean loggedIn, List<String> texts, boolean line, @Nullable Form search) {

	static final FormFacts NONE = unread(List.of());

	/** Those of a request that no resource has answered. */
	static FormFacts unread(List<String> texts) {
		return new FormFacts(null, new Caption("", ""), null, false, false, false, texts, false, null);
	}

	FormFacts with(Answers refused) {
		return new FormFacts(refused.form(), this.caption, refused, true, false, this.loggedIn, this.texts, this.line,
				this.search);
	}

}
