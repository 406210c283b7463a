package io.goma.internal.arguments;

import java.util.concurrent.Callable;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Keeps a JPA entity attached from its loading until its handler method returns. The
 * method's transaction joins that persistence context, and so saves what the method
 * changes. Loaded only where JPA is present.
 */
final class PersistenceContexts {

	/** Spring Boot's property for controllers. */
	private static final String PROPERTY = "spring.jpa.open-in-view";

	private PersistenceContexts() {
	}

	static void keepAttached(Class<?> type, HandlerInput input, HandlerServices services) {
		if (Binder.get(services.environment()).bind(PROPERTY, Boolean.class).orElseGet(() -> true)) {
			services.beans()
				.getBeansOfType(EntityManagerFactory.class, true, false)
				.values()
				.stream()
				.filter((factory) -> manages(factory, type))
				.forEach((factory) -> input.surround((call) -> () -> within(factory, call)));
		}
	}

	private static boolean manages(EntityManagerFactory factory, Class<?> type) {
		return factory.getMetamodel().getManagedTypes().stream().anyMatch((managed) -> managed.getJavaType() == type);
	}

	private static @Nullable Object within(EntityManagerFactory factory, Callable<@Nullable Object> call)
			throws Exception {
		// A test's transaction, an interceptor or another parameter has opened one.
		if (TransactionSynchronizationManager.hasResource(factory)) {
			return call.call();
		}
		EntityManager manager = factory.createEntityManager();
		TransactionSynchronizationManager.bindResource(factory, new EntityManagerHolder(manager));
		try {
			return call.call();
		}
		finally {
			TransactionSynchronizationManager.unbindResource(factory);
			EntityManagerFactoryUtils.closeEntityManager(manager);
		}
	}

}
