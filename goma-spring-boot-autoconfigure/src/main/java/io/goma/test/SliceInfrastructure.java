package io.goma.test;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.CachingConfigurer;
import org.springframework.cache.interceptor.CacheAspectSupport;
import org.springframework.cache.support.NoOpCacheManager;
import org.springframework.util.ClassUtils;

/**
 * Lets a slice start although its application class enables features whose
 * auto-configuration the slice leaves out. What a test does supply is used as it is.
 */
final class SliceInfrastructure {

	private static final String TRANSACTION_ADVISOR = "org.springframework.transaction.config.internalTransactionAdvisor";

	private static final String TRANSACTION_MANAGER = "org.springframework.transaction.TransactionManager";

	private SliceInfrastructure() {
	}

	static void complete(ConfigurableListableBeanFactory beans, BeanDefinitionRegistry registry) {
		if (has(beans, CacheAspectSupport.class) && !has(beans, CacheManager.class)
				&& !has(beans, CachingConfigurer.class)) {
			registry.registerBeanDefinition("cacheManager", new RootBeanDefinition(NoOpCacheManager.class));
		}
		if (registry.containsBeanDefinition(TRANSACTION_ADVISOR)
				&& !has(beans, ClassUtils.resolveClassName(TRANSACTION_MANAGER, beans.getBeanClassLoader()))) {
			registry.removeBeanDefinition(TRANSACTION_ADVISOR);
		}
		// Repositories and auditing then need a database only if something uses them.
		for (String name : registry.getBeanDefinitionNames()) {
			BeanDefinition definition = registry.getBeanDefinition(name);
			if (String.valueOf(definition.getBeanClassName()).matches("org\\.springframework\\.(data|orm)\\..*")) {
				definition.setLazyInit(true);
			}
		}
	}

	private static boolean has(ConfigurableListableBeanFactory beans, Class<?> type) {
		return beans.getBeanNamesForType(type, true, false).length > 0;
	}

}
