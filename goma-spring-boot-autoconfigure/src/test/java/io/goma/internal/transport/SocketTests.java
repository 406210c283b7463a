package io.goma.internal.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

import io.goma.Content;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.testing.Jvm;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** What a connection knows of its socket. */
@OnEachTransport
class SocketTests {

	private static final ResourceModule ADDRESSES = (request) -> Content
		.text("Reached " + request.serverAddress().getHostString() + " from port " + request.remoteAddress().getPort());

	@RegisterExtension
	final Servers servers = new Servers();

	/** Listens on every address, and prints what a client of one of them gets. */
	public static void main(String[] args) throws IOException {
		try (GopherServer server = GopherServer.builder(DispatchTable.builder().module("/", ADDRESSES).build())
			.address(InetAddress.getByName("0.0.0.0"))
			.port(0)
			.build()
			.start(); Wire wire = new Wire(new Socket("127.0.0.2", server.port()))) {
			System.out.println(wire.send("/\r\n").readAll());
		}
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
		String output = Jvm.run(
				List.of("unshare", "--net", "--map-root-user", "sh", "-c",
						"ip link set lo up && echo Alone && exec \"$@\"", "sh"),
				Map.of(), "-cp", System.getProperty("java.class.path"), SocketTests.class.getName());
		assumeTrue(output.startsWith("Alone") || Boolean.getBoolean("goma.require-programs"), output);
		assertThat(output).contains("Reached 127.0.0.2");
	}

	@Test
	void aConnectionHasNoDelayAndACustomizersOptions() throws Exception {
		CompletableFuture<SocketChannel> accepted = new CompletableFuture<>();
		GopherServer server = this.servers.start(ADDRESSES,
				(builder) -> builder.tcpServerCustomizer((tcp) -> tcp.childOption(ChannelOption.SO_KEEPALIVE, true)
					.doOnConnection((connection) -> accepted.complete((SocketChannel) connection.channel()))));
		try (Wire wire = Wire.to(server)) {
			assertThat(accepted.get(10, TimeUnit.SECONDS).config().isKeepAlive()).isTrue();
			assertThat(accepted.get().config().isTcpNoDelay()).isTrue();
			assertThat(wire.send("/\r\n").readAll()).startsWith("Reached");
		}
	}

}
