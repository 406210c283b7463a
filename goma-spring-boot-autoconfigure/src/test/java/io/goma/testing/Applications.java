package io.goma.testing;

import java.util.function.Consumer;

import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.test.Testers;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** Tiny applications for tests, with HTTP on. */
public final class Applications {

	public static final String FORM = "Content-Type: application/x-www-form-urlencoded";

	private Applications() {
	}

	public static ApplicationContextRunner with(Class<?>... beans) {
		return new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class))
			.withPropertyValues("goma.server.port=0", "goma.http.enabled=true")
			.withUserConfiguration(beans);
	}

	public static GopherTester tester(ApplicationContext context) {
		return Testers.connect(context.getBean(GopherServer.class));
	}

	public static void test(Consumer<GopherTester> test, Class<?>... beans) {
		with(beans).run((context) -> test.accept(tester(context)));
	}

}
