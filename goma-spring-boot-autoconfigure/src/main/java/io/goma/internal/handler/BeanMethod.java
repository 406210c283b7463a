package io.goma.internal.handler;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.GopherForm;
import io.goma.internal.arguments.BeanValidation;
import io.goma.internal.arguments.InvalidHandlerException;
import io.goma.internal.flow.Caption;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.SmartValidator;

/** A method of a bean, called through whatever proxy the bean has. */
public final class BeanMethod {

	private final Supplier<Object> bean;

	final String beanName;

	private final Class<?> type;

	private final Method declared;

	private final Method invocable;

	private final @Nullable KotlinDefaults defaults;

	public BeanMethod(BeanFactory beans, String name, Class<?> type, Method method) {
		Object first = beans.getBean(name);
		this.bean = beans.isSingleton(name) ? () -> first : () -> beans.getBean(name);
		this.beanName = name;
		this.type = type;
		this.declared = method;
		int modifiers = method.getModifiers();
		// Such a call would skip the proxy's security and transactions, and find its
		// fields empty.
		if (AopUtils.isAopProxy(first) && (Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers)
				|| (Modifier.isFinal(modifiers) && AopUtils.isCglibProxy(first)))) {
			throw new InvalidHandlerException("cannot be called through its bean's proxy",
					"Make it neither private, static nor final.");
		}
		this.invocable = !AopUtils.isJdkDynamicProxy(first) ? method
				: Stream.of(first.getClass().getInterfaces())
					.flatMap((each) -> Stream.of(each.getMethods()))
					.filter((offered) -> AopUtils.getMostSpecificMethod(offered, type).equals(method))
					.findFirst()
					.orElseThrow(() -> new InvalidHandlerException("is in no interface of its bean's proxy",
							"Declare it in one, or set spring.aop.proxy-target-class=true."));
		ReflectionUtils.makeAccessible(this.invocable);
		this.defaults = OptionalLibrary.KOTLIN.isPresent() ? KotlinDefaults.of(this.invocable) : null;
	}

	public static String describe(Class<?> type, Method method) {
		return type.getName() + "#" + method.getName();
	}

	List<MethodParameter> parameters() {
		return Stream.of(new AnnotatedMethod(this.declared).getMethodParameters())
			.map((parameter) -> parameter.withContainingClass(this.type))
			.toList();
	}

	/**
	 * What it says of its form, or the method's name in words. Neither text is translated
	 * or filled in yet.
	 */
	Caption caption() {
		GopherForm form = AnnotatedElementUtils.findMergedAnnotation(this.declared, GopherForm.class);
		String name = Caption.words(this.declared.getName());
		return new Caption((form != null && !form.title().isBlank()) ? form.title() : name,
				(form != null && !form.submit().isBlank()) ? form.submit() : name);
	}

	public ResolvableType returnType() {
		return ResolvableType.forMethodReturnType(this.declared, this.type);
	}

	void validate(SmartValidator validator, @Nullable Object[] arguments, Set<String> fields) {
		BeanValidation.check(validator, this.bean.get(), this.invocable, arguments, fields);
	}

	/** Throws what Spring Security would for a call with these arguments. */
	void checkAccess(@Nullable Object[] arguments) throws Exception {
		MethodSecurity.check(this.bean.get(), this.type, this.invocable, arguments);
	}

	/**
	 * Calls the method.
	 * @param absent which arguments the request's pattern does not have
	 */
	@Nullable Object invoke(@Nullable Object[] arguments, IntPredicate absent) throws Exception {
		Object target = this.bean.get();
		Callable<@Nullable Object> withDefaults = (this.defaults != null)
				? this.defaults.call(target, arguments, absent) : null;
		try {
			return (withDefaults != null) ? withDefaults.call() : this.invocable.invoke(target, arguments);
		}
		catch (InvocationTargetException ex) {
			ReflectionUtils.rethrowException(ex.getTargetException());
			throw ex;
		}
	}

	@Override
	public String toString() {
		return describe(this.type, this.declared);
	}

}
