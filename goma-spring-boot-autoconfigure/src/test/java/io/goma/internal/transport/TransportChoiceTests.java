package io.goma.internal.transport;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.server.GopherServer;
import io.goma.testing.Jvm;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.scheduler.Schedulers;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.awaitility.Awaitility.await;

/** Here epoll is on the class path, unless a test takes it away. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
@ExtendWith(OutputCaptureExtension.class)
class TransportChoiceTests {

	private static final int SIZE = 8_000_000;

	private static final ResourceModule THREAD = (request) -> Content.text(Thread.currentThread().getName() + " daemon="
			+ Thread.currentThread().isDaemon() + " nonBlocking=" + Schedulers.isInNonBlockingThread());

	@RegisterExtension
	final Servers servers = new Servers();

	/**
	 * Serves on the given transport, and prints how much of a large reply a client gets
	 * that shuts its side and pauses.
	 */
	public static void main(String[] args) throws Exception {
		try (GopherServer server = GopherServer.builder(DispatchTable.builder().module("/", (request) -> {
			Thread.sleep(100);
			return Content.binary(new byte[SIZE]);
		}).build()).port(0).transport(args[0]).build().start(); Wire wire = Wire.to(server).send("/\r\n")) {
			wire.socket.shutdownOutput();
			Thread.sleep(1000);
			System.out.println("Read " + wire.readAll().length() + " on " + server.transport());
		}
	}

	private static String classPathWithout(String jars) {
		return Jvm.classPath()
			.stream()
			.filter((entry) -> !entry.matches(".*/netty-transport-(" + jars + ")-[^/]*"))
			.collect(Collectors.joining(File.pathSeparator));
	}

	private static String without(String jars, String transport) throws IOException {
		return Jvm.run("-cp", classPathWithout(jars), TransportChoiceTests.class.getName(), transport);
	}

	/**
	 * The build copies the library there, since on the class path it would reach every
	 * test.
	 */
	@Test
	void anApplicationsIoUringLibraryIsNotUsed() throws IOException {
		assertThat(Path.of("target/io_uring")).isNotEmptyDirectory();
		String classPath = System.getProperty("java.class.path") + File.pathSeparator + "target/io_uring/*";
		// Where the kernel refuses io_uring, Reactor Netty takes epoll.
		assertThat(Jvm.run("-cp", classPath, TransportChoiceTests.class.getName(), "auto"))
			.containsPattern("Read " + SIZE + " on (nio|epoll)");
	}

	private static String onTheModulePath(String transport) throws IOException {
		Map<Boolean, String> paths = Jvm.classPath()
			.stream()
			.collect(Collectors.partitioningBy((entry) -> entry.matches(
					".*/netty-(common|buffer|resolver|codec-base|handler|transport|transport-[\\w-]*(epoll|unix-common))-[0-9][^/]*"),
					Collectors.joining(File.pathSeparator)));
		return Jvm.run("--module-path", paths.get(true), "--add-modules", "ALL-MODULE-PATH", "-cp", paths.get(false),
				TransportChoiceTests.class.getName(), transport);
	}

	private static boolean hasThread(String prefix) {
		return Thread.getAllStackTraces().keySet().stream().anyMatch((thread) -> thread.getName().startsWith(prefix));
	}

	private static int openDescriptors() {
		return new File("/proc/self/fd").list().length;
	}

	@ParameterizedTest
	@ValueSource(strings = { "epoll", "nio" })
	void aNamedTransportServesAndIsLoggedAndItsThreadsEndWithTheServer(String transport, CapturedOutput output)
			throws IOException {

		GopherServer server = this.servers.start(
				DispatchTable.builder().route(Route.of("/", THREAD).withNonBlocking(true)),
				(builder) -> builder.name("named").transport(transport));
		assertThat(server.transport()).isEqualTo(transport);
		assertThat(output).contains("started at " + server.urls().get(0) + " on " + transport);
		assertThat(Wire.ask(server, "/\r\n")).startsWith("goma-named-" + transport + "-")
			.contains("daemon=false nonBlocking=true");
		server.stop();
		assertThat(server.transport()).isNull();
		await().until(() -> !hasThread("goma-named-" + transport));
	}

	@Test
	void autoPrefersEpoll() {
		assertThat(this.servers.start(THREAD).transport()).isEqualTo("epoll");
		assertThat(Sockets.canStayPolled()).isTrue();
	}

	@Test
	void withNoNativeLibraryAutoTakesNio() throws IOException {
		assertThat(without("[a-z]+-epoll", "auto")).contains("Read " + SIZE + " on nio");
	}

	@Test
	void aNamedTransportWithoutItsLibraryNamesTheDependency() throws IOException {
		assertThat(without("native-epoll", "epoll"))
			.contains("The transport epoll cannot be used", "io.netty:netty-transport-native-epoll")
			.doesNotContain("Read ");
	}

	@Test
	void aCustomizerThatContradictsTheNamedTransportStopsTheStartAndLeavesNothing() {
		assertThatRuntimeException()
			.isThrownBy(() -> this.servers.start(THREAD,
					(builder) -> builder.name("contradicted")
						.transport("epoll")
						.tcpServerCustomizer((tcp) -> tcp.runOn(tcp.configuration().loopResources(), false))))
			.withMessageContaining("The transport epoll cannot be used");
		await().until(() -> !hasThread("goma-contradicted"));
	}

	@Test
	@EnabledForJreRange(max = JRE.JAVA_20)
	void aStartThatFailsForWantOfVirtualThreadsLeavesNoDescriptorOpen() {
		Runnable fail = () -> assertThatExceptionOfType(UnsupportedOperationException.class)
			.isThrownBy(() -> this.servers.start(THREAD, (builder) -> builder.virtualThreads(true)));
		fail.run();
		int before = openDescriptors();
		for (int i = 0; i < 50; i++) {
			fail.run();
		}
		assertThat(openDescriptors()).isLessThan(before + 50);
	}

	@Test
	void withNettyOnTheModulePathRepliesAreStillWhole() throws IOException {
		assertThat(onTheModulePath("auto")).contains("Using the JDK's transport", "Read " + SIZE + " on nio");
		assertThat(onTheModulePath("epoll")).contains("The transport epoll cannot be used", "--add-opens");
	}

}
