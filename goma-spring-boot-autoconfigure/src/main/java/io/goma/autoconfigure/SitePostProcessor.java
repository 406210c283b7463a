package io.goma.autoconfigure;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.site.serving.SiteResource;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/**
 * Tells each bean that serves files about the server around it: its names, what else it
 * offers, and which files are its own.
 */
final class SitePostProcessor implements BeanPostProcessor {

	private final ObjectProvider<GomaProperties> properties;

	final Supplier<Set<Path>> ownFiles;

	SitePostProcessor(ObjectProvider<GomaProperties> properties, Environment environment) {
		this.properties = properties;
		this.ownFiles = SingletonSupplier.of(() -> OwnFiles.of(environment));
	}

	static @Nullable SiteResource siteOf(@Nullable Object bean) {
		return (bean instanceof DirectoryResource files) ? files.site()
				: ((bean instanceof PhlogResource phlog) ? phlog.site() : null);
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String name) {
		SiteResource site = siteOf(bean);
		if (site != null) {
			boolean files = name.equals(GomaAutoConfiguration.FILES_BEAN);
			SiteFacts facts = new SiteFacts(SiteDefinition.main(this.properties.getObject()),
					SiteFacts.rootsOf(this.properties.getObject()), this.ownFiles.get());
			site.serveBeside(facts
				.with((files || name.equals(GomaAutoConfiguration.PHLOG_BEAN)) ? facts.offers(files) : List.of()));
		}
		return bean;
	}

}
