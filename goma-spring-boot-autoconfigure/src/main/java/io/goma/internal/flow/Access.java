package io.goma.internal.flow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.text.SelectorValues;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Puts one request to the {@link AddressRules}. A page has many selectors, so the rules
 * are asked about the address that a link to it would have.
 *
 * @param rules null if there are none for this request
 * @param selectors the plain spellings of its selector
 * @param byRoute whether the route stands for a write, which a POST then makes too
 */
record Access(@Nullable AddressRules rules, List<String> selectors, boolean byRoute) {

	static final Access OPEN = new Access(null, List.of(), false);

	/**
	 * @param decode reads the value in some pieces of the selector
	 */
	static Access of(AddressRules rules, String selector, DispatchTable.Match match, UnaryOperator<String> decode) {
		boolean slash = selector.endsWith("/");
		String head = selector.substring(0, selector.length() - (slash ? 1 : 0) - match.rest().length());
		Deque<String> pieces = new ArrayDeque<>();
		Stream.of(StringUtils.tokenizeToStringArray(head, "/", false, true)).map(decode).forEach(pieces::add);
		// A resource is likely to take what a wildcard matches for a path.
		int fixed = pieces.size();
		for (String piece : StringUtils.tokenizeToStringArray(decode.apply(match.rest()), "/", false, true)) {
			if (piece.equals("..") && pieces.size() > fixed) {
				pieces.removeLast();
			}
			else if (!piece.equals(".")) {
				pieces.add(piece);
			}
		}
		String plain = pieces.stream().map(SelectorValues::encode).collect(Collectors.joining("/", "/", ""));
		return new Access(rules, (slash && !pieces.isEmpty()) ? List.of(plain, plain + "/") : List.of(plain),
				match.route().method().isWrite());
	}

	/** Ends a read that is refused. */
	void require(GopherRequest request) {
		Outcome refusal = refusal(request, (request.method() == Method.OPTIONS) ? Method.OPTIONS : Method.GET);
		if (refusal != null) {
			throw new RefusalException(Reply.of(refusal));
		}
	}

	/** The same under the selectors that the resource has for its page. */
	void requireAt(GopherRequest request, Supplier<List<String>> selectors) {
		if (this.rules != null) {
			new Access(this.rules, selectors.get(), false).require(request);
		}
	}

	/**
	 * The refusal of a write, if any.
	 * @param prompts whether it will only be shown its form, as a browser's GET is
	 */
	@Nullable Outcome ofWrite(GopherRequest request, boolean prompts) {
		Outcome refusal = prompts ? refusal(request, Method.GET) : null;
		refusal = (refusal == null) ? refusal(request, request.method()) : refusal;
		return (refusal == null && this.byRoute && request.method() != Method.POST) ? refusal(request, Method.POST)
				: refusal;
	}

	@Nullable Outcome refusal(GopherRequest request, Method method) {
		for (String selector : this.selectors) {
			Outcome refusal = Objects.requireNonNull(this.rules)
				.refusal(request, method, Urls.path(Urls.decoded(selector)));
			if (refusal != null) {
				return refusal;
			}
		}
		return null;
	}

}
