package io.goma.autoconfigure;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

import io.goma.Content;
import io.goma.GopherExceptionHandler;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Reply;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.Visitor;
import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import io.goma.testing.Certificates;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.converter.Converter;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A listener takes every kind of visitor's certificate if anything looks at them, and is
 * fast otherwise.
 */
@ExtendWith(OutputCaptureExtension.class)
class CertificateUseTests {

	private static ApplicationContextRunner gemini(Class<?>... beans) {
		return Applications.with(beans)
			.withBean(SslBundles.class, () -> new DefaultSslBundleRegistry("hole", Certificates.bundle("server", null)))
			.withPropertyValues("goma.server.ssl.bundle=hole", "goma.server.protocols=gemini", "goma.files.root=");
	}

	@ParameterizedTest
	@ValueSource(classes = { Parameter.class, Account.class, Lambda.class, ThroughHelper.class, ThroughFunction.class,
			Intercepted.class, ThroughBean.class, Handled.class })
	void eachWayToAVisitorSeesEachKindOfKey(Class<?> bean) {
		gemini(bean).run((context) -> {
			GopherServer server = context.getBean(GopherServer.class);
			for (String key : List.of("Ed25519", "P-521", "RSA", "client")) {
				try (Wire wire = Certificates.connect(server, Certificates.bundle(key, "server"))) {
					assertThat(wire.send("gemini://127.0.0.1:" + server.port() + "/\r\n").readAll()).startsWith("20 ")
						.contains("Hello " + key);
				}
			}
		});
	}

	@Test
	void filesMethodsModulesAndInterceptorsThatIgnoreCertificatesKeepBoringSsl(@TempDir Path root,
			CapturedOutput output) {
		gemini(Indifferent.class).withPropertyValues("goma.files.root=" + root, "goma.search.enabled=true")
			.run((context) -> assertThat(output).contains("uses BoringSSL"));
	}

	@Test
	void aScriptMayLookAtThem(@TempDir Path root, CapturedOutput output) {
		gemini().withPropertyValues("goma.files.root=" + root, "goma.files.scripts=true")
			.run((context) -> assertThat(output).contains("the JDK's engine: clients' certificates are used here"));
	}

	static class Parameter {

		@GopherResource("/")
		String greet(Optional<Visitor> visitor) {
			return "Hello " + visitor.map(Visitor::name).orElse("stranger");
		}

	}

	record Member(String name) {
	}

	static class Members implements Converter<Visitor, Member> {

		@Override
		public Member convert(Visitor visitor) {
			return new Member(visitor.name());
		}

	}

	@Import(Members.class)
	static class Account {

		@GopherResource("/")
		String greet(Member member) {
			return "Hello " + member.name();
		}

	}

	static class Lambda {

		@Bean
		@GopherResource("/")
		ResourceModule greet() {
			return (request) -> Content.text("Hello " + request.visitor().orElseThrow().name());
		}

	}

	static final class Helper {

		static String greeting(GopherRequest request) {
			return "Hello " + request.visitor().orElseThrow().name();
		}

	}

	static class ThroughHelper {

		@GopherResource("/")
		String greet(GopherRequest request) {
			return Helper.greeting(request);
		}

	}

	static class Greetings {

		@Bean
		Function<GopherRequest, String> greeting() {
			return Helper::greeting;
		}

	}

	@Import(Greetings.class)
	static class ThroughFunction {

		@Autowired
		Function<GopherRequest, String> greeting;

		@GopherResource("/")
		String greet(GopherRequest request) {
			return this.greeting.apply(request);
		}

	}

	static class Intercepted {

		@Bean
		GopherInterceptor greet() {
			return (request, chain) -> Reply.of(Content.text(Helper.greeting(request)));
		}

	}

	static class Greeter implements ResourceModule {

		@Override
		public Content produceContent(GopherRequest request) {
			return Content.text(Helper.greeting(request));
		}

	}

	@Import(Greeter.class)
	@GopherResource("/")
	static class ThroughBean implements ResourceFactory {

		@Autowired
		Greeter greeter;

		@Override
		public ResourceModule init(GopherRequest request) {
			return this.greeter;
		}

	}

	static class Errors {

		@GopherExceptionHandler
		Content greet(IllegalStateException ex, GopherRequest request) {
			return Content.text(Helper.greeting(request));
		}

	}

	@Import(Errors.class)
	static class Handled {

		@GopherResource("/")
		String fail() {
			throw new IllegalStateException();
		}

	}

	static class Indifferent {

		@GopherResource("/method")
		String method(GopherRequest request) {
			return request.selector();
		}

		@Bean
		@GopherResource("/module")
		ResourceModule module() {
			return (request) -> Content.text(request.selector());
		}

		@Bean
		GopherInterceptor interceptor() {
			return (request, chain) -> chain.proceed();
		}

	}

}
