package io.goma.autoconfigure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

import io.goma.GopherExceptionHandler;
import io.goma.GopherResource;
import io.goma.ResourceFactory;
import io.goma.internal.handler.ExceptionHandlerMethods;
import io.goma.internal.handler.ExceptionHandlers;
import io.goma.internal.handler.HandlerResource;
import org.springframework.beans.factory.BeanFactory;

/** Finds the {@link GopherExceptionHandler} methods of an application. */
final class ExceptionHandlerDetector {

	private ExceptionHandlerDetector() {
	}

	static ExceptionHandlers detect(BeanFactory beans, List<AnnotatedBean> all) {
		Map<String, ExceptionHandlerMethods> own = new HashMap<>();
		IdentityHashMap<Object, String> modules = new IdentityHashMap<>();
		List<ExceptionHandlerMethods> shared = new ArrayList<>();
		all.stream()
			.filter((bean) -> !bean.methodsWith(GopherExceptionHandler.class).isEmpty())
			.sorted(Comparator.comparingInt((bean) -> bean.order(beans)))
			.forEach((bean) -> {
				ExceptionHandlerMethods handlers = new ExceptionHandlerMethods();
				bean.methodsWith(GopherExceptionHandler.class)
					.forEach((method, annotations) -> bean.register(beans, method, (handler) -> handlers.add(handler,
							List.of(annotations.get(GopherExceptionHandler.class).synthesize().value()))));
				if (ResourceFactory.class.isAssignableFrom(bean.type())
						|| !bean.methodsWith(GopherResource.class).isEmpty()) {
					own.put(bean.name(), handlers);
					modules.put(beans.getBean(bean.name()), bean.name());
				}
				else {
					shared.add(handlers);
				}
			});
		return new ExceptionHandlers(own, shared,
				(route, request) -> (route.resource() instanceof HandlerResource methods) ? methods.beanName(request)
						: modules.get(route.resource()));
	}

}
