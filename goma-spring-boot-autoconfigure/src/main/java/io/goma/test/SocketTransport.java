package io.goma.test;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.server.Exchange;
import io.goma.server.GopherServer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Sends a tester's requests over sockets. */
final class SocketTransport {

	private static final int TIMEOUT_MILLIS = 10_000;

	private static final Pattern GEMINI = Pattern.compile("(?:gemini|titan)://([^/:;?\\s]*)");

	private SocketTransport() {
	}

	static TesterTransport to(GopherServer server, IntSupplier port) {
		return (request, reply, certificate) -> {
			InetAddress address = server.address().getAddress();
			CompletableFuture<Exchange> exchange = new CompletableFuture<>();
			try (Socket socket = open(new InetSocketAddress(
					address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address, port.getAsInt()))) {
				SocketAddress client = socket.getLocalSocketAddress();
				Disposable reports = server.onExchange((each) -> {
					if (each.request().remoteAddress().equals(client)) {
						exchange.complete(each);
					}
				});
				try {
					talkUntilReset(socket, request, reply, certificate);
					return exchange.orTimeout(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS).join();
				}
				finally {
					reports.dispose();
				}
			}
		};
	}

	static TesterTransport to(String host, int port) {
		return (request, reply, certificate) -> {
			try (Socket socket = open(new InetSocketAddress(host, port))) {
				talk(socket, request, reply, certificate);
			}
			return null;
		};
	}

	/** The host that a request names, if it is for a Gemini port. */
	static @Nullable String geminiHost(byte[] request) {
		Matcher url = GEMINI.matcher(new String(request, UTF_8));
		return url.lookingAt() ? url.group(1) : null;
	}

	private static Socket open(InetSocketAddress address) throws IOException {
		return new Socket(address.getAddress(), address.getPort());
	}

	private static void talkUntilReset(Socket socket, byte[] request, OutputStream reply,
			@Nullable ClientTls certificate) throws IOException {
		try {
			talk(socket, request, reply, certificate);
		}
		catch (SocketException ex) {
			// A stream that fails resets the connection, and the exchange says why.
		}
	}

	private static void talk(Socket socket, byte[] request, OutputStream reply, @Nullable ClientTls certificate)
			throws IOException {
		socket.setSoTimeout(TIMEOUT_MILLIS);
		String host = geminiHost(request);
		if (host != null || certificate != null) {
			ClientTls tls = (certificate != null) ? certificate : ClientTls.anonymous();
			try (Socket secure = tls.sockets().createSocket(socket, host, socket.getPort(), false)) {
				secure.getOutputStream().write(request);
				secure.getInputStream().transferTo(reply);
			}
			return;
		}
		socket.getOutputStream().write(request);
		socket.shutdownOutput();
		socket.getInputStream().transferTo(reply);
	}

}
