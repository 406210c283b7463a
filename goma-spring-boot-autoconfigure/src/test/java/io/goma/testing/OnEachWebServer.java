package io.goma.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;

/** Has the build run a test class through Spring MVC as well as on goma's own port. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Tag("http")
@ExtendWith(HttpPort.class)
public @interface OnEachWebServer {

	/** Marks a test of what a servlet container does in goma's place. */
	@Target(ElementType.METHOD)
	@Retention(RetentionPolicy.RUNTIME)
	@DisabledIfSystemProperty(named = HttpPort.PROPERTY, matches = "true")
	@interface OwnPortOnly {

	}

}
