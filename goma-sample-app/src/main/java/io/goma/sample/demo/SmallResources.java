package io.goma.sample.demo;

import java.time.Duration;

import io.goma.Content;
import io.goma.GopherResource;
import io.goma.ResourceModule;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.publisher.Flux;

/** Resources that are small enough to be lambdas, or one method. */
@Configuration(proxyBeanMethods = false)
class SmallResources {

	@GopherResource("/greet/{name}")
	String greet(String name) {
		return "Hello " + name + "!";
	}

	@Bean
	@GopherResource(value = "/quick/*", nonBlocking = true)
	ResourceModule quickHello() {
		return (request) -> Content.text("Hello " + request.selector() + " World!");
	}

	@Bean
	@GopherResource("/foo/{bar}/*")
	ResourceModule dispatchExample() {
		return (request) -> Content.text("bar = " + request.binding("bar") + "\n* = " + request.binding("*"));
	}

	@Bean
	@GopherResource("/countdown")
	ResourceModule countdown() {
		return (request) -> Content.lines(Flux.range(0, 10)
			.map((passed) -> (10 - passed) + "...")
			.concatWithValues("Lift-off!")
			.delayElements(Duration.ofMillis(200)));
	}

}
