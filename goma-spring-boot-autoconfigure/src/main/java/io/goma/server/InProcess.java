package io.goma.server;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FlowRun;
import io.goma.internal.flow.Peer;
import io.goma.internal.transport.Completed;
import io.goma.internal.protocol.RequestReader;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.WireRequest;
import io.netty.buffer.Unpooled;
import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Answers one request on the calling thread, with the server's parsers and writers but no
 * socket.
 */
final class InProcess {

	private InProcess() {
	}

	static Completed exchange(ProtocolSettings site, Peer peer, byte[] request, Duration timeout, OutputStream out)
			throws IOException {
		long started = System.nanoTime();
		WireRequest call = parse(site, request);
		FlowRun walk = site.engine().begin(call, peer);
		FlowResult result = walk.run();
		while (result.content() instanceof Content.Deferred later) {
			try {
				result = result
					.with(later.content().map(Reply::of).blockOptional(timeout).orElse(Reply.of(Outcome.NOT_FOUND)));
				walk.track(result.content());
			}
			catch (RuntimeException ex) {
				result = result.failed(ex);
			}
		}
		ProtocolSettings.Rendered rendered = site.respond(call, result);
		Response response = rendered.response();
		result = rendered.result();
		long sent = 0;
		try (Stream<byte[]> chunks = response.body()
			.chunks()
			.timeout(timeout)
			.startWith(response.head().getBytes(ISO_8859_1))
			.toStream(1)) {
			for (Iterator<byte[]> each = chunks.iterator(); each.hasNext();) {
				byte[] chunk = each.next();
				out.write(chunk);
				sent += chunk.length;
			}
		}
		catch (RuntimeException ex) {
			result = result.failed(ex);
		}
		finally {
			response.body().close();
			walk.release();
		}
		return new Completed(call, result, sent, System.nanoTime() - started);
	}

	private static WireRequest parse(ProtocolSettings site, byte[] request) {
		RequestReader reader = new RequestReader(site);
		try {
			WireRequest call = reader.read(Unpooled.wrappedBuffer(request));
			call = (call != null) ? call : reader.endOfInput();
			Assert.notNull(call, "'request' must not be empty");
			return call;
		}
		finally {
			reader.close();
		}
	}

}
