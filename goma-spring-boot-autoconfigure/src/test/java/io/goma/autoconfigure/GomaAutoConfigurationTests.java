package io.goma.autoconfigure;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

import io.goma.Content;
import io.goma.ErrorRenderer;
import io.goma.GopherInterceptor;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.config.GomaProperties;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.core.io.ClassPathResource;

import static org.assertj.core.api.Assertions.assertThat;

class GomaAutoConfigurationTests {

	private final ApplicationContextRunner runner = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class))
		.withUserConfiguration(Hello.class)
		.withPropertyValues("goma.server.port=0");

	private static GopherTester tester(ApplicationContext context) {
		return GopherTester.connect(context.getBean(GopherServer.class));
	}

	@Test
	void theServerStartsOnLoopbackPublishesItsPortAndRestarts() {
		List<Integer> started = new ArrayList<>();
		this.runner.withInitializer((context) -> context.addApplicationListener((event) -> {
			if (event instanceof GopherServerStartedEvent gopher) {
				started.add(gopher.getServer().port());
			}
		})).run((context) -> {
			GopherServer server = context.getBean(GopherServer.class);
			context.stop();
			assertThat(server.isRunning()).isFalse();
			context.start();
			assertThat(server.address().getAddress().getHostAddress()).isEqualTo("127.0.0.1");
			assertThat(started).hasSize(2)
				.endsWith(context.getEnvironment().getProperty("local.gopher.port", Integer.class));
			GopherTester.connect("127.0.0.1", started.get(1)).get("/hello").hasText("hello");
		});
	}

	@Test
	void theServerCanBeTurnedOff() {
		this.runner.withPropertyValues("goma.server.enabled=false")
			.run((context) -> assertThat(context).hasNotFailed().doesNotHaveBean(GopherServer.class));
	}

	@Test
	void aUsersTableOrServerReplacesOurs() {
		DispatchTable table = DispatchTable.builder().module("/*", (request) -> Content.text("mine")).build();
		this.runner.withBean(DispatchTable.class, () -> table)
			.run((context) -> tester(context).get("/hello").hasText("mine"));
		this.runner.withBean(GopherServer.class, () -> GopherServer.builder(table).port(0).build())
			.run((context) -> tester(context).get("/hello").hasText("mine"));
	}

	@Test
	void interceptorsRenderersAndCustomizersAreApplied() {
		AtomicInteger connections = new AtomicInteger();
		this.runner.withUserConfiguration(Extensions.class)
			.withBean(GopherTcpServerCustomizer.class,
					() -> (tcp) -> tcp.doOnConnection((connection) -> connections.incrementAndGet()))
			.run((context) -> tester(context).get("/none").hasItem(ItemType.ERROR, "[first]"));
		assertThat(connections).hasValue(1);
	}

	@Test
	void propertiesReachTheServer() {
		this.runner
			.withPropertyValues("goma.text.framing=none", "goma.http.enabled=true", "goma.trace.enabled=true",
					"goma.admin-email=me@hole", "goma.server.advertised-host=hole", "goma.server.advertised-port=70",
					"goma.server.max-request-size=64B")
			.run((context) -> {
				GopherTester tester = tester(context);
				assertThat(tester.get("/hello").bytes()).asString().isEqualTo("hello");
				tester.send("GET /hello HTTP/1.0\r\n\r\n").containsText("200 OK");
				tester.get("/_trace").containsText("\thole\t70");
				tester.get("/hello\t!").containsText("<me@hole>");
				tester.get("x".repeat(65)).hasOutcome(Outcome.TOO_LARGE);
			});
	}

	@Test
	void thePropertiesAndTheBuilderHaveTheSameDefaults() {
		new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class))
			.withPropertyValues("goma.server.enabled=false")
			.run((context) -> {
				DispatchTable table = context.getBean(DispatchTable.class);
				GopherServer configured = context.getBean(ServerFactory.class)
					.create(GopherServer.DEFAULT_NAME, context.getBean(GomaProperties.class).server(), table);
				assertThat(configured).usingRecursiveComparison()
					.ignoringFields("counters", "settings.engine", "settings.properties.enabled",
							"settings.protocols.properties.enabled", "settings.protocols.engine",
							"settings.protocols.site.gopherPort", "settings.protocols.errors")
					.isEqualTo(GopherServer.builder(table).build());
			});
	}

	@Test
	void namedListenersHaveTheirOwnPortsAndTables() {
		this.runner.withUserConfiguration(Admin.class)
			.withPropertyValues("goma.servers.admin.port=0")
			.run((context) -> {
				GopherServer admin = context.getBean(GopherServers.class).get("admin");
				GopherTester.connect(admin).get("/hello").hasText("admin");
				tester(context).get("/hello").hasText("hello");
				assertThat(context.getEnvironment().getProperty("local.gopher.admin.port", Integer.class))
					.isEqualTo(admin.port());
			});
	}

	@Test
	void aPortInUseIsExplainedAndStopsTheListenersThatHadStarted() throws IOException {
		GopherServer first = GopherServer.builder(DispatchTable.builder().build()).port(0).build();
		try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			this.runner.withBean(GopherServer.class, () -> first)
				.withPropertyValues("goma.servers.admin.port=" + taken.getLocalPort())
				.run((context) -> assertThat(new BindFailureAnalyzer().analyze(context.getStartupFailure()).getAction())
					.isEqualTo("Stop the process that is listening on port " + taken.getLocalPort()
							+ ", or set goma.servers.admin.port to another."));
		}
		assertThat(first.isRunning()).isFalse();
	}

	@ParameterizedTest
	@CsvSource({ "goma.files.root=/no/such/hole, '/no/such/hole'' does not exist'",
			"goma.phlog.root=/no/such/posts, 'The directory ''/no/such/posts'' does not exist'",
			"goma.server.max-connections=0, maxConnections", "goma.server.ssl.required=true, TLS is required",
			"goma.server.max-body-size=1GB, max-buffered-size" })
	void aBadSettingIsExplained(String property, String problem) {
		this.runner.withPropertyValues(property)
			.run((context) -> assertThat(
					new ConfigurationFailureAnalyzer().analyze(context.getStartupFailure()).getDescription())
				.contains(problem));
	}

	@Test
	void onePropertyServesADirectoryBesideTheResources(@TempDir Path root) throws IOException {
		Files.writeString(root.resolve("a.txt"), "a");
		this.runner.withPropertyValues("goma.files.root=" + root, "goma.files.selector=/pub").run((context) -> {
			tester(context).get("/pub").containsText("0a.txt\t/pub/a.txt");
			tester(context).get("/hello").hasText("hello");
		});
	}

	@Test
	void capsAndRobotsAreGeneratedUnlessTheHoleHasItsOwn(@TempDir Path root) throws IOException {
		ApplicationContextRunner hole = this.runner.withPropertyValues("goma.files.root=" + root,
				"goma.caps.description=Mine", "goma.robots.disallow=/a,/b");
		hole.run((context) -> {
			assertThat(tester(context).get("caps.txt").text()).startsWith("CAPS\r\n")
				.containsSubsequence("CapsVersion=1", "PathDelimeter=/", "ServerDescription=Mine");
			tester(context).get("/robots.txt").hasText("User-agent: *\r\nDisallow: /a\r\nDisallow: /b\r\n");
		});
		Files.writeString(root.resolve("caps.txt"), "own");
		hole.withPropertyValues("goma.robots.enabled=false").run((context) -> {
			tester(context).get("caps.txt").hasText("own");
			tester(context).get("robots.txt").hasOutcome(Outcome.NOT_FOUND);
		});
	}

	@Test
	void callbacksRunOnVirtualThreadsWhereSpringIsToldToAndTheJdkHasThem() {
		this.runner.withUserConfiguration(WhichThread.class)
			.withPropertyValues("spring.threads.virtual.enabled=true")
			.run((context) -> assertThat(tester(context).get("/thread").text())
				.startsWith((Runtime.version().feature() >= 21) ? "VirtualThread[" : "Thread[goma-default-worker"));
	}

	@Test
	void hintsKeepWhatANativeImageNeeds() {
		RuntimeHints hints = new RuntimeHints();
		new GomaRuntimeHints().registerHints(hints, getClass().getClassLoader());
		assertThat(new ClassPathResource("io/goma/internal/page/writer/page.css").exists()).isTrue();
		assertThat(hints)
			.matches(RuntimeHintsPredicates.resource().forResource("io/goma/internal/page/writer/page.css"))
			.matches(RuntimeHintsPredicates.resource().forResource("gopher/a/gophermap"))
			.matches(RuntimeHintsPredicates.reflection()
				.onMethodInvocation(io.netty.channel.epoll.EpollSocketChannel.class.getSuperclass().getSuperclass(),
						"setFlag"));
	}

	static class Hello {

		@Bean
		@GopherResource("/hello")
		ResourceModule hello() {
			return (request) -> Content.text("hello");
		}

	}

	static class Admin {

		@Bean
		@GopherResource(value = "/hello", server = "admin")
		ResourceModule admin() {
			return (request) -> Content.text("admin");
		}

	}

	static class WhichThread {

		@Bean
		@GopherResource("/thread")
		ResourceModule thread() {
			return (request) -> Content.text(Thread.currentThread().toString());
		}

	}

	static class Extensions {

		@Bean
		@Order(2)
		GopherInterceptor second() {
			return (request, chain) -> Reply.of(Outcome.GONE, "second");
		}

		@Bean
		@Order(1)
		GopherInterceptor first() {
			return (request, chain) -> Reply.of(Outcome.GONE, "first");
		}

		@Bean
		ErrorRenderer errors() {
			return (refusal) -> Menu.builder().error("[" + refusal.message() + "]").build();
		}

	}

}
