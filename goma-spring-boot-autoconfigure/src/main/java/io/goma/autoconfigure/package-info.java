/**
 * Spring Boot auto-configuration for goma, which finds an application's resources,
 * creates its servers from the {@code goma.*} properties, starts and stops them, and
 * reports on them through Actuator.
 *
 * @since 0.1.0
 */
@NullMarked
package io.goma.autoconfigure;

import org.jspecify.annotations.NullMarked;
