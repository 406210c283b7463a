package io.goma.internal.arguments;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

import io.goma.GopherArgumentResolver;
import io.goma.GopherRequest;
import io.goma.ResourceNotFoundException;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.data.repository.CrudRepository;

/**
 * Resolves an entity to the one that its repository finds by a binding. Loaded only where
 * Spring Data is present. It runs after any login, so a stranger costs no query.
 */
final class EntityResolver extends PreparedResolver {

	private final HandlerRoute route;

	private final HandlerServices services;

	private EntityResolver(HandlerRoute route, HandlerServices services) {
		this.route = route;
		this.services = services;
	}

	/** Hides the type from a caller, whose verification would otherwise load it. */
	static GopherArgumentResolver create(HandlerRoute route, HandlerServices services) {
		return new EntityResolver(route, services);
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		boolean bound = parameter.isOptional() ? this.route.anyPatternBinds(parameter) : this.route.binds(parameter);
		return bound && !repositories(parameter).isEmpty();
	}

	/**
	 * Only their types are looked at, so that mocks will do and no repository is started.
	 */
	private List<String> repositories(MethodParameter parameter) {
		return Stream.of(this.services.beans().getBeanNamesForType(CrudRepository.class, true, false))
			.filter((name) -> typeOf(name).resolveGeneric(0) == Parameters.valueType(parameter))
			.toList();
	}

	private ResolvableType typeOf(String repository) {
		return ResolvableType.forClass(this.services.beans().getType(repository)).as(CrudRepository.class);
	}

	@Override
	@SuppressWarnings("unchecked")
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		if (!this.route.binds(parameter)) {
			return (request) -> Parameters.wrapped(parameter, null);
		}
		String variable = this.route.variableOf(parameter);
		String name = this.services.chosen(repositories(parameter), parameter);
		Class<?> idType = typeOf(name).getGeneric(1).toClass();
		ConversionService conversions = this.services.conversions().get();
		if (!conversions.canConvert(String.class, idType)) {
			throw new InvalidHandlerException(
					"finds " + Parameters.describe(parameter) + " by an id that nothing converts text to",
					"Define a Converter<String, " + idType.getSimpleName() + "> bean.");
		}
		this.services.keepAttached(parameter, input);
		CrudRepository<?, Object> repository = this.services.beans().getBean(name, CrudRepository.class);
		return (request) -> Parameters.wrapped(parameter,
				id(request.binding(variable), idType, conversions).flatMap(repository::findById)
					.orElseThrow(() -> new ResourceNotFoundException("No entity has the id in '" + variable + "'")));
	}

	private static Optional<Object> id(String binding, Class<?> type, ConversionService conversions) {
		try {
			return Optional.ofNullable(conversions.convert(binding, type));
		}
		catch (ConversionException ex) {
			return Optional.empty();
		}
	}

}
