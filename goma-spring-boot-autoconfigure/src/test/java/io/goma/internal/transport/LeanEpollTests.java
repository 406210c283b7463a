package io.goma.internal.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

import io.goma.Content;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.testing.Jvm;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.unix.UnixChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import reactor.netty.DisposableServer;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;

import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class LeanEpollTests {

	private static final int REQUESTS = 20;

	/** The thread and the call with which a line of strace's begins. */
	private static final Pattern CALL = Pattern.compile("(?m)^(\\d+) +(\\w+)\\(");

	private static final ResourceModule ADDRESSES = (request) -> Content
		.text("Reached " + request.serverAddress().getHostString() + " from port " + request.remoteAddress().getPort());

	@RegisterExtension
	final Servers servers = new Servers();

	/** Listens on the first address, asks at the second, and prints the replies. */
	public static void main(String[] args) throws IOException {
		try (GopherServer server = GopherServer.builder(DispatchTable.builder().module("/", ADDRESSES).build())
			.address(InetAddress.getByName(args[0]))
			.port(0)
			.transport("epoll")
			.build()
			.start()) {
			for (int i = 0; i < REQUESTS; i++) {
				try (Wire wire = new Wire(new Socket(args[1], server.port()))) {
					System.out.println(wire.send("/\r\n").readAll());
				}
			}
		}
	}

	private static String run(List<String> through, String bound, String asked) throws IOException {
		return Jvm.run(through, Map.of(), "-XX:ActiveProcessorCount=1", "-cp", System.getProperty("java.class.path"),
				LeanEpollTests.class.getName(), bound, asked);
	}

	/** How often the loop waits, accepts and reads depends on the client's timing. */
	@Test
	void aConnectionMakesNoCallThatItCanDoWithout(@TempDir Path directory) throws IOException {
		Path log = directory.resolve("calls");
		assertThat(run(Jvm.strace(log, "trace=%net,epoll_ctl"), "127.0.0.1", "127.0.0.1"))
			.contains("Reached 127.0.0.1");
		List<MatchResult> calls = CALL.matcher(Files.readString(log))
			.results()
			.dropWhile((call) -> !call.group(2).equals("accept4"))
			.toList();
		Map<String, Long> perConnection = calls.stream()
			.filter((call) -> call.group(1).equals(calls.get(0).group(1)) && !call.group(2).matches("accept4|recvfrom"))
			.collect(groupingBy((call) -> call.group(2), collectingAndThen(counting(), (count) -> count / REQUESTS)));
		perConnection.values().removeIf((count) -> count == 0);
		assertThat(perConnection).isEqualTo(Map.of("getsockname", 1L, "epoll_ctl", 2L, "sendto", 1L, "shutdown", 1L));
	}

	@Test
	void theListeningSocketHasRoomForABurstOfConnections(@TempDir Path directory) throws IOException {
		Path log = directory.resolve("calls");
		run(Jvm.strace(log, "trace=listen"), "127.0.0.1", "127.0.0.1");
		assertThat(log).content().containsPattern("listen\\(\\d+, 4096");
	}

	@Test
	void aConnectionKnowsBothOfItsAddresses() throws IOException {
		try (Wire wire = Wire.to(this.servers.start(ADDRESSES))) {
			assertThat(wire.send("/\r\n").readAll())
				.startsWith("Reached 127.0.0.1 from port " + wire.socket.getLocalPort() + "\r\n");
		}
	}

	/** The server is in a network of its own, which has loopback alone. */
	@Test
	void onEveryAddressAConnectionKnowsWhichOneWasReached() throws IOException {
		String output = run(List.of("unshare", "--net", "--map-root-user", "sh", "-c",
				"ip link set lo up && echo Alone && exec \"$@\"", "sh"), "0.0.0.0", "127.0.0.2");
		assumeTrue(output.startsWith("Alone") || Boolean.getBoolean("goma.require-programs"), output);
		assertThat(output).contains("Reached 127.0.0.2");
	}

	@Test
	void aConnectionInheritsNoDelay() throws Exception {
		CompletableFuture<Boolean> noDelay = new CompletableFuture<>();
		LoopResources loops = EpollLoops.create("lean", LoopResources.create("unused"), false);
		DisposableServer server = TcpServer.create()
			.runOn(loops, true)
			.host("127.0.0.1")
			.childOption(ChannelOption.TCP_NODELAY, null)
			.doOnChannelInit((observer, channel, remote) -> noDelay.complete(hasNoDelay((LeanEpollConnection) channel)))
			.bindNow();
		try (Socket client = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
			assertThat(noDelay.get(10, TimeUnit.SECONDS)).as("%s", client).isTrue();
		}
		finally {
			server.disposeNow();
			loops.dispose();
		}
	}

	private static boolean hasNoDelay(UnixChannel channel) {
		try {
			return ((io.netty.channel.unix.Socket) channel.fd()).isTcpNoDelay();
		}
		catch (IOException ex) {
			return false;
		}
	}

	@Test
	void aCustomizerGetsNettysChannelsWithAllTheirOptions() throws Exception {
		CompletableFuture<Boolean> keepAlive = new CompletableFuture<>();
		GopherServer server = this.servers.start(ADDRESSES,
				(builder) -> builder.transport("epoll")
					.tcpServerCustomizer((tcp) -> tcp.childOption(ChannelOption.SO_KEEPALIVE, true)
						.doOnConnection((connection) -> keepAlive
							.complete(((SocketChannel) connection.channel()).config().isKeepAlive()))));
		assertThat(Wire.ask(server, "/\r\n")).startsWith("Reached");
		assertThat(keepAlive.get(10, TimeUnit.SECONDS)).isTrue();
	}

}
