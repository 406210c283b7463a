package io.goma.internal.arguments;

import java.util.function.Function;
import java.util.regex.Pattern;

import io.goma.GopherArgumentResolver;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.internal.text.PageSelector;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.env.Environment;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.web.PageableDefault;
import org.springframework.data.web.SortDefault;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Resolves Spring Data's {@link Pageable}. Loaded only where that is present. */
final class PageableResolver extends PreparedResolver {

	/** Spring Boot's property for controllers. */
	private static final String SIZE_PROPERTY = "spring.data.web.pageable.default-page-size";

	private static final int DEFAULT_SIZE = 20;

	private static final Pattern NUMBER = Pattern.compile("[1-9][0-9]{0,8}");

	private final Environment environment;

	private PageableResolver(Environment environment) {
		this.environment = environment;
	}

	/** Hides the type from a caller, whose verification would otherwise load it. */
	static GopherArgumentResolver create(HandlerServices services) {
		return new PageableResolver(services.environment());
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return isPageable(parameter);
	}

	static boolean isPageable(MethodParameter parameter) {
		Class<?> type = Parameters.valueType(parameter);
		return type == Pageable.class || type == PageRequest.class;
	}

	@Override
	public boolean readsSelector() {
		return true;
	}

	@Override
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		MergedAnnotations annotations = MergedAnnotations.from(parameter.getParameterAnnotations());
		MergedAnnotation<PageableDefault> declared = annotations.get(PageableDefault.class);
		int size = declared.isPresent() ? declared.getInt("size")
				: Binder.get(this.environment).bind(SIZE_PROPERTY, Integer.class).orElseGet(() -> DEFAULT_SIZE);
		if (size < 1) {
			throw new InvalidHandlerException("has pages of " + size + " items in " + Parameters.describe(parameter),
					"Give " + (declared.isPresent() ? "@PageableDefault" : SIZE_PROPERTY) + " a size of 1 or more.");
		}
		// As in Spring Data, an order of its own replaces that of the page.
		Sort sort = annotations.stream(SortDefault.class)
			.map(MergedAnnotation::synthesize)
			.map(PageableResolver::sort)
			.reduce(Sort::and)
			.filter(Sort::isSorted)
			.or(() -> declared.synthesize(MergedAnnotation::isPresent)
				.map((each) -> sort(each.direction(), each.sort())))
			.orElse(Sort.unsorted());

		return (request) -> Parameters.wrapped(parameter, PageRequest.of(number(request, size) - 1, size, sort));
	}

	private static Sort sort(SortDefault declared) {
		return Sort.by(sort(declared.direction(), declared.sort())
			.map((order) -> declared.caseSensitive() ? order : order.ignoreCase())
			.toList());
	}

	private static Sort sort(Sort.Direction direction, String[] properties) {
		return (properties.length > 0) ? Sort.by(direction, properties) : Sort.unsorted();
	}

	private static int number(GopherRequest request, int size) {
		String own = PageSelector.numberByPattern(request.selector(), request.bindings());
		String text = PageSelector.number(request.selector(), request.bindings());
		int number = (NUMBER.matcher(text).matches() && (own == null || own.equals(text))) ? Integer.parseInt(text) : 0;
		// JPA takes no offset beyond an int.
		if (number < 1 || number > PageSelector.MAX_NUMBER || (number - 1L) * size > Integer.MAX_VALUE) {
			throw new ResourceNotFoundException("There is no such page");
		}
		if (!request.method().isWrite()
				&& request.search().orElse("").getBytes(UTF_8).length > PageSelector.MAX_SEARCH_BYTES) {
			throw new RefusalException(
					Reply.saying(Outcome.BAD_REQUEST, "search.long-bytes", PageSelector.MAX_SEARCH_BYTES));
		}
		return number;
	}

}
