/**
 * Spring Boot auto-configuration: properties, bean detection, lifecycle and Actuator.
 */
@NullMarked
package io.goma.autoconfigure;

import org.jspecify.annotations.NullMarked;
