package io.goma.autoconfigure;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import io.goma.FormValues;
import io.goma.GopherExceptionHandler;
import io.goma.GopherResource;
import io.goma.internal.arguments.RecordForm;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Names what a native image must keep of handler methods and of the records that they
 * take.
 */
final class HandlerHints implements BeanRegistrationAotProcessor {

	@Override
	public BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
		return (generation, code) -> register(ClassUtils.getUserClass(bean.getBeanClass()),
				generation.getRuntimeHints().reflection());
	}

	static void register(Class<?> type, ReflectionHints hints) {
		AnnotatedBean bean = new AnnotatedBean("", type, List.of());
		Stream.of(GopherResource.class, FormValues.class, GopherExceptionHandler.class)
			.flatMap((annotation) -> bean.methodsWith(annotation).keySet().stream())
			.forEach((method) -> {
				hints.registerMethod(method, ExecutableMode.INVOKE);
				// Kotlin compiles such a method for a function that has default values.
				ReflectionUtils.doWithMethods(type, (stub) -> hints.registerMethod(stub, ExecutableMode.INVOKE),
						(each) -> each.getName().equals(method.getName() + "$default"));
				new BindingReflectionHintsRegistrar().registerReflectionHints(hints, Stream
					.of(method.getGenericParameterTypes())
					.map(ResolvableType::forType)
					.<Class<?>>map((each) -> ((each.toClass() == Optional.class) ? each.getGeneric(0) : each).toClass())
					.filter(RecordForm::isForm)
					.toArray(Class<?>[]::new));
			});
	}

}
