package io.goma.internal.handler;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;

import kotlin.reflect.KFunction;
import kotlin.reflect.KParameter;
import kotlin.reflect.jvm.KCallablesJvm;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;

/**
 * Calls a Kotlin function with its default values. Loaded only where kotlin-reflect is
 * present.
 */
final class KotlinDefaults {

	private final KFunction<?> function;

	private KotlinDefaults(KFunction<?> function) {
		this.function = function;
		KCallablesJvm.setAccessible(function, true);
	}

	/** Returns null if the method has no default values. */
	static @Nullable KotlinDefaults of(Method method) {
		KFunction<?> function = KotlinDetector.isKotlinType(method.getDeclaringClass())
				? ReflectJvmMapping.getKotlinFunction(method) : null;
		return (function != null && function.getParameters().stream().anyMatch(KParameter::isOptional))
				? new KotlinDefaults(function) : null;
	}

	/**
	 * Returns the call that leaves out each argument which is absent, or is null where
	 * its type allows none. Returns null if that is no argument.
	 */
	@Nullable Callable<@Nullable Object> call(Object bean, @Nullable Object[] arguments, IntPredicate absent) {
		Map<KParameter, @Nullable Object> given = new HashMap<>();
		int i = 0;
		for (KParameter each : this.function.getParameters()) {
			if (each.getKind() == KParameter.Kind.INSTANCE) {
				given.put(each, bean);
				continue;
			}
			if (arguments[i] != null || !each.isOptional() || (each.getType().isMarkedNullable() && !absent.test(i))) {
				given.put(each, arguments[i]);
			}
			i++;
		}
		return (given.size() < this.function.getParameters().size()) ? () -> this.function.callBy(given) : null;
	}

}
