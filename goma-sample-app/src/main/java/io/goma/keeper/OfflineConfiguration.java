package io.goma.keeper;

import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import io.goma.files.SiteExport;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.context.LifecycleProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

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

	@Bean
	SiteCheck siteCheck(@Nullable DirectoryResource hole, @Nullable PhlogResource phlog, @Nullable PhlogHome home,
			Environment settings) {
		SiteCheck check = new SiteCheck().address(settings.getProperty("goma.server.advertised-host", ""),
				settings.getProperty("goma.server.advertised-port", Integer.class,
						settings.getProperty("goma.server.port", Integer.class, 7070)));
		if (settings.getProperty("goma.search.enabled", Boolean.class, false)) {
			check.selector(settings.getProperty("goma.search.selector", "/search"));
		}
		if (home != null) {
			check.selector("/");
		}
		if (hole != null) {
			check.files(settings.getProperty("goma.files.selector", "/"), hole);
		}
		if (phlog != null) {
			check.phlog(settings.getProperty("goma.phlog.selector", "/phlog"), phlog);
		}
		return check;
	}

	@Bean
	SiteExport siteExport(@Nullable DirectoryResource hole, @Nullable PhlogResource phlog, Environment settings) {
		SiteExport export = new SiteExport();
		if (hole != null) {
			export.files(settings.getProperty("goma.files.selector", "/"), hole);
		}
		if (phlog != null) {
			export.phlog(settings.getProperty("goma.phlog.selector", "/phlog"), phlog);
		}
		return export;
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
