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
import io.goma.testing.ExpectedTransport;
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
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import reactor.core.scheduler.Schedulers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.awaitility.Awaitility.await;

/** Here both native transports are on the class path, unless a test takes one away. */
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

	/** Fails the call as a container's seccomp filter does. */
	private static String whereTheKernelRefusesIoUring(String transport) throws IOException {
		return Jvm.run(Jvm.strace(Path.of("/dev/null"), "trace=io_uring_setup", "inject=io_uring_setup:error=EPERM"),
				Map.of("LC_ALL", "C"), "-cp", classPathWithout("native-epoll"), TransportChoiceTests.class.getName(),
				transport);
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
	@ValueSource(strings = { "io_uring", "epoll", "nio" })
	void aNamedTransportServesAndIsLoggedAndItsThreadsEndWithTheServer(String transport, CapturedOutput output)
			throws IOException {
		if (transport.equals("io_uring")) {
			ExpectedTransport.assumeIoUring();
		}
		GopherServer server = this.servers.start(
				DispatchTable.builder().route(Route.of("/", THREAD).withNonBlocking(true)),
				(builder) -> builder.name("named").transport(transport));
		assertThat(server.transport()).isEqualTo(transport);
		assertThat(output).contains("started at " + server.url() + " on " + transport);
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
	void withoutEpollAutoTakesIoUring() throws IOException {
		ExpectedTransport.assumeIoUring();
		assertThat(without("[a-z]+-epoll", "auto")).contains("Read " + SIZE + " on io_uring");
	}

	@Test
	void withNoNativeLibraryAutoTakesNio() throws IOException {
		assertThat(without("[a-z]+-(epoll|io_uring)", "auto")).contains("Read " + SIZE + " on nio");
	}

	@Test
	void aNamedTransportWithoutItsLibraryNamesTheDependency() throws IOException {
		assertThat(without("[a-z]+-io_uring", "io_uring"))
			.contains("The transport io_uring cannot be used", "io.netty:netty-transport-native-io_uring")
			.doesNotContain("Read ");
	}

	@Test
	void aNamedTransportThatDoesNotLoadGivesTheReason() throws IOException {
		assertThat(without("native-epoll", "epoll"))
			.containsPattern("The transport epoll cannot be used: .*netty_transport_native_epoll")
			.doesNotContain("Read ");
	}

	@Test
	void whereTheKernelRefusesIoUringAutoGoesOnAndNamingItStopsTheStart() throws IOException {
		assertThat(whereTheKernelRefusesIoUring("auto")).contains("Read " + SIZE + " on nio");
		assertThat(whereTheKernelRefusesIoUring("io_uring"))
			.containsPattern("The transport io_uring cannot be used: .*Operation not permitted")
			.doesNotContain("Read ");
	}

	@Test
	void aCustomizerThatContradictsTheNamedTransportStopsTheStartAndLeavesNothing() {
		assertThatRuntimeException()
			.isThrownBy(() -> this.servers.start(THREAD,
					(builder) -> builder.name("contradicted")
						.transport("epoll")
						.tcpServerCustomizer((tcp) -> tcp.runOn(tcp.configuration().loopResources(), false))))
			.withMessageContaining("The transport epoll cannot be used: the server's event loops use nio");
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
