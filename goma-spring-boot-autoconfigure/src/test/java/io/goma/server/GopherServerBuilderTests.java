package io.goma.server;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.dispatch.DispatchTable;
import io.goma.testing.Servers;
import org.junit.jupiter.api.Test;

import org.springframework.util.unit.DataSize;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class GopherServerBuilderTests {

	private final GopherServerBuilder builder = GopherServer.builder(DispatchTable.builder().build());

	@Test
	void eachSettingReachesThePropertyOfItsName() throws Exception {
		this.builder.address(InetAddress.getByName("127.0.0.2"))
			.port(1)
			.advertisedHost("h")
			.advertisedPort(2)
			.readTimeout(Duration.ofSeconds(3))
			.responseTimeout(Duration.ofSeconds(4))
			.writeTimeout(Duration.ofSeconds(5))
			.shutdownDelay(Duration.ofSeconds(6))
			.shutdownTimeout(Duration.ofSeconds(7))
			.maxRequestSize(DataSize.ofBytes(8))
			.maxBodySize(DataSize.ofBytes(9))
			.maxBufferedSize(DataSize.ofBytes(10))
			.maxConnections(11)
			.maxConnectionsPerAddress(12)
			.maxRequestsPerSecond(13)
			.limitLoopback(true)
			.maxThreads(14)
			.maxQueued(15)
			.proxyProtocol(true)
			.trustedProxies(List.of("127.0.0.3"))
			.charset(ISO_8859_1)
			.transport("nio");
		assertThat(this.builder.properties()).isEqualTo(Servers.properties(Stream.of("""
				address=127.0.0.2 port=1 advertised-host=h advertised-port=2 read-timeout=3s response-timeout=4s
				write-timeout=5s shutdown-delay=6s shutdown-timeout=7s max-request-size=8B max-body-size=9B
				max-buffered-size=10B max-connections=11 max-connections-per-address=12 max-requests-per-second=13
				limit-loopback=true max-threads=14 max-queued=15 proxy-protocol=true trusted-proxies=127.0.0.3
				charset=ISO-8859-1 transport=nio""".split("\\s", -1))
			.map((pair) -> pair.split("=", 2))
			.collect(Collectors.toMap((pair) -> pair[0], (pair) -> pair[1]))));
	}

	@Test
	void aServerWithNoProtocolIsRefused() {
		assertThatIllegalStateException().isThrownBy(this.builder.protocols(List.of("http")).http(false)::build)
			.withMessageContaining("Every protocol is turned off");
	}

	@Test
	void aValueThatIsRefusedChangesNothing() {
		assertThatIllegalArgumentException().isThrownBy(() -> this.builder.port(-1)).withMessageContaining("'port'");
		assertThatIllegalArgumentException().isThrownBy(() -> this.builder.advertisedHost(" "));
		assertThatIllegalArgumentException().isThrownBy(() -> this.builder.trustedProxies(List.of("nobody")));
		assertThatIllegalArgumentException().isThrownBy(() -> this.builder.transport("fast"))
			.withMessageContaining("auto, epoll or nio");
		assertThat(this.builder.properties()).isEqualTo(Servers.properties(Map.of()));
	}

}
