package io.goma.internal.protocol;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.dispatch.DispatchTable;
import io.goma.internal.flow.FailureResolver;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.protocol.gopher.GopherProtocol;
import io.goma.internal.protocol.gopherplus.PlusProtocol;
import io.goma.internal.protocol.http.HttpProtocol;
import io.goma.internal.text.Conversions;
import io.goma.testing.Servers;
import io.netty.buffer.Unpooled;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class RequestReaderTests {

	private static final VirtualHost HOST = new VirtualHost("hole", List.of(), DispatchTable.builder().build(), null);

	private static final ProtocolSettings SITE = new ProtocolSettings(
			List.of(new HttpProtocol(true), new PlusProtocol(), new GopherProtocol()), true,
			new FlowEngine((selector) -> Optional.empty(), List.of(), FailureResolver.NONE, Conversions::shared, null,
					false),
			HOST, ProtocolSettings::defaultError, "a@b", true,
			Servers.properties(Map.of("max-request-size", "64B", "max-body-size", "16B")), new Dialogs(false), null,
			Sandbox.of(null, List.of(), false));

	/**
	 * Says what the reader makes of some bytes that arrive in pieces of these sizes, and
	 * then a FIN.
	 */
	static String read(byte[] bytes, PrimitiveIterator.OfInt sizes) {
		RequestReader reader = new RequestReader(SITE,
				() -> new Peer(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
						new VirtualHosts(List.of(HOST)), "hole", 70, false, null),
				() -> false, (close) -> {
				});
		try {
			WireRequest call = null;
			for (int at = 0; call == null && at < bytes.length;) {
				int size = Math.min(sizes.nextInt(), bytes.length - at);
				call = reader.read(Unpooled.wrappedBuffer(bytes, at, size));
				at += size;
			}
			return describe((call != null) ? call : reader.endOfInput());
		}
		finally {
			reader.close();
		}
	}

	private static String describe(WireRequest call) {
		if (call == null) {
			return "nothing";
		}
		if (call.problem() != null) {
			return call.client() + " " + call.problem().outcome();
		}
		return Stream
			.of(call.client(), call.method(), call.selector(), call.search(),
					(call.body() != null) ? "[" + new String(call.body(), UTF_8) + "]" : null)
			.filter(Objects::nonNull)
			.map(String::valueOf)
			.collect(Collectors.joining(" "));
	}

	private static String read(String request) {
		return read(request.getBytes(ISO_8859_1), IntStream.generate(() -> Integer.MAX_VALUE).iterator());
	}

	static Stream<Arguments> requests() {
		return Stream.of(arguments("/a\r\n", "GOPHER GET /a"), arguments("/a\n", "GOPHER GET /a"),
				arguments("/a", "GOPHER GET /a"), arguments("/a\r", "GOPHER GET /a"), arguments("\n", "GOPHER GET "),
				arguments("", "nothing"), arguments("/a\r\nextra\r\n", "GOPHER GET /a"),
				arguments("/a\t\r\n", "GOPHER GET /a"), arguments("/caf\303\251\r\n", "GOPHER GET /café"),
				arguments("/caf\351\r\n", "GOPHER GET /caf%E9"), arguments("/s\t+java\r\n", "GOPHER GET /s +java"),
				arguments("/s\t$5\r\n", "GOPHER GET /s $5"), arguments("/s\t!help\r\n", "GOPHER GET /s !help"),
				arguments("/s\t1\r\n", "GOPHER GET /s 1"), arguments("GET /\r\n", "GOPHER GET GET /"),
				arguments("x".repeat(64) + "\r\n", "GOPHER GET " + "x".repeat(64)),
				arguments("x".repeat(65) + "\n", "GOPHER TOO_LARGE"), arguments("x".repeat(500), "GOPHER TOO_LARGE"),
				arguments("/a\t+\r\n", "GOPHER_PLUS GET /a"),
				arguments("/a\t+Text/plain En_US\r\n", "GOPHER_PLUS GET /a"),
				arguments("/a\t+\t0\r\n", "GOPHER_PLUS GET /a"), arguments("\t$\r\n", "GOPHER_PLUS GET "),
				arguments("/a\t!+VIEWS+ABSTRACT\r\n", "GOPHER_PLUS HEAD /a"),
				arguments("/s\t\t!\r\n", "GOPHER_PLUS HEAD /s "),
				arguments("/s\twords\t+\r\n", "GOPHER_PLUS GET /s words"),
				arguments("/s\t+\t$\r\n", "GOPHER_PLUS GET /s +"),
				arguments("/a\t+\t1\r\n+3\r\nabcdef", "GOPHER_PLUS POST /a [abc]"),
				arguments("/a\t+\t1\r\n+0\r\n", "GOPHER_PLUS POST /a []"),
				arguments("/a\t$\t1\r\n+-1\r\na\r\n..\r\n.x\r\n.\r\n", "GOPHER_PLUS POST /a [a\r\n..\r\n.x]"),
				arguments("/a\t+\t1\n+-1\na\n.\n", "GOPHER_PLUS POST /a [a]"),
				arguments("/a\t+\t1\r\n+-1\r\n.\r\n", "GOPHER_PLUS POST /a []"),
				arguments("/a\t+\t1\r\n+-2\r\na\r\n.\r\n", "GOPHER_PLUS POST /a [a\r\n.\r\n]"),
				arguments("/a\t+\t1", "GOPHER_PLUS BAD_REQUEST"),
				arguments("/a\t+\t1\r\n+3\r\nab", "GOPHER_PLUS BAD_REQUEST"),
				arguments("/a\t+\t1\r\n+-1\r\nab\r\n", "GOPHER_PLUS BAD_REQUEST"),
				arguments("/a\t+\t1\r\n+-3\r\n", "GOPHER_PLUS BAD_REQUEST"),
				arguments("/a\t+\t1\r\n+" + "9".repeat(30) + "\r\n", "GOPHER_PLUS BAD_REQUEST"),
				arguments("/a\t+\t1\r\n+17\r\n", "GOPHER_PLUS TOO_LARGE"),
				arguments("/a\t+\t1\r\n+-1\r\n" + "x".repeat(17), "GOPHER_PLUS TOO_LARGE"),
				arguments("/a\t+\t1\r\n+-2\r\n" + "x".repeat(17), "GOPHER_PLUS TOO_LARGE"),
				arguments("GET /a%20b?q=c+d HTTP/1.0\r\n\r\n", "HTTP GET /a b c d []"),
				arguments("GET http://h/a HTTP/1.1\r\nHost: h\r\n\r\n", "HTTP GET /a []"),
				arguments(
						"PUT /a HTTP/1.1\r\nHost: h\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n2\r\nbc\r\n0\r\n\r\n",
						"HTTP PUT /a [abc]"),
				arguments("PUT /a HTTP/1.0\r\nContent-Length: 3\r\n\r\nab", "HTTP BAD_REQUEST"),
				arguments("PUT /a HTTP/1.0\r\nContent-Length: 17\r\n\r\n", "HTTP TOO_LARGE"),
				arguments("PUT /a HTTP/1.0\r\nContent-Length: -1\r\n\r\n", "HTTP BAD_REQUEST"),
				arguments("GET /" + "x".repeat(99), "HTTP TOO_LARGE"),
				arguments("GET /%zz HTTP/1.0\r\n\r\n", "HTTP BAD_REQUEST"));
	}

	@ParameterizedTest
	@MethodSource("requests")
	void readsEachFormOfRequest(String request, String expected) {
		assertThat(read(request)).isEqualTo(expected);
	}

	@Property(seed = "1436", tries = 3000)
	void howTheBytesAreSplitMakesNoDifference(@ForAll("anyRequest") String request, @ForAll long seed) {
		assertThat(read(request.getBytes(ISO_8859_1), new Random(seed).ints(1, 9).iterator())).isEqualTo(read(request));
	}

	@Provide
	Arbitrary<String> anyRequest() {
		return Arbitraries.oneOf(Arbitraries.of(requests().map((each) -> (String) each.get()[0]).toList()),
				Arbitraries
					.of("/a", "\t", "+", "$", "\t+\t1\r\n", "+-1\r\n", "+2\r\n", "\r", "\n", ".", "\303", "\251",
							"x".repeat(30))
					.list()
					.ofMaxSize(10)
					.map((parts) -> String.join("", parts)));
	}

}
