package io.goma.autoconfigure;

import io.goma.internal.config.GomaProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;

/**
 * Binds the properties. The annotation is not on the public auto-configuration, whose
 * Javadoc would then name an internal record, on which the JDK 17 tool fails.
 */
@EnableConfigurationProperties(GomaProperties.class)
final class PropertiesRegistration {

}
