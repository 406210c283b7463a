package io.goma.keeper;

import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.context.LifecycleProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Turns a server's context into one for a check or an export. Only the beans that those
 * ask for are made and none is started, so no port is opened, no certificate made and no
 * index built.
 */
@Configuration(proxyBeanMethods = false)
class OfflineConfiguration {

	@Bean
	static LazyInitializationBeanFactoryPostProcessor lazyBeans() {
		return new LazyInitializationBeanFactoryPostProcessor();
	}

	@Bean
	LifecycleProcessor lifecycleProcessor() {
		return new NothingStarts();
	}

	private static final class NothingStarts implements LifecycleProcessor {

		@Override
		public void start() {
		}

		@Override
		public void stop() {
		}

		/** Spring Boot calls no runner in a context that is not running. */
		@Override
		public boolean isRunning() {
			return true;
		}

	}

}
