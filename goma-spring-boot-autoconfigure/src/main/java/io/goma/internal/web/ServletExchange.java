package io.goma.internal.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.Collections;

import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.BadInputException;
import io.goma.internal.flow.FormFields;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.Spool;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.protocol.http.HttpInput;
import io.goma.internal.protocol.http.HttpWireRequest;
import io.goma.internal.text.Urls;
import io.goma.internal.text.WebHost;
import io.goma.internal.transport.InProcessExchange;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultHttpHeadersFactory;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

import org.springframework.web.servlet.support.RequestContextUtils;

/** One servlet request on its way through goma. Whoever makes it closes it. */
final class ServletExchange implements AutoCloseable {

	private final ServletTransport transport;

	private final InProcessExchange exchange;

	private final String path;

	private final HttpRequest head;

	private final HttpInput input;

	private HttpWireRequest read;

	ServletExchange(ServletTransport transport, HttpServletRequest request, String method, String path) {
		this.transport = transport;
		this.path = path;
		this.head = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.valueOf(method),
				(path.isEmpty() ? "/" : path)
						+ ((request.getQueryString() != null) ? "?" + request.getQueryString() : ""),
				DefaultHttpHeadersFactory.headersFactory().withValidation(false).newHeaders());
		for (String name : Collections.list(request.getHeaderNames())) {
			this.head.headers().add(name, Collections.list(request.getHeaders(name)));
		}
		// Forwarded headers may have changed it.
		String origin = Urls.origin(request.getScheme(),
				InetSocketAddress.createUnresolved(request.getServerName(), request.getServerPort()));
		this.head.headers().set(HttpHeaderNames.HOST, origin.substring(origin.indexOf("//") + 2));
		this.input = new HttpInput(this.head, transport.settings.protocols());
		this.read = this.input.head();
		this.exchange = transport.begin();
	}

	boolean isFor(String path) {
		return this.path.equals(path);
	}

	/** What has been read so far. */
	HttpWireRequest request() {
		return this.read;
	}

	/** Reads the body, unless the head is refused. */
	void readBody(HttpServletRequest request) {
		if (this.read.problem() != null) {
			return;
		}
		try {
			long length = request.getContentLengthLong();
			Spool spool = this.exchange.newSpool();
			this.input.open(spool, Math.max(0, length));
			InputStream in = request.getInputStream();
			byte[] piece = new byte[8192];
			for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
				this.input.add(Unpooled.wrappedBuffer(piece, 0, count));
				if (!this.exchange.hasRoom(spool, count)) {
					throw new BadInputException(Reply.of(Outcome.TRY_LATER));
				}
			}
			// A filter that has come first may have taken some.
			this.read = (spool.received() < length) ? this.read.refused(RequestParser.CUT_SHORT)
					: this.input.finish(() -> this.transport.peer(request, null));
		}
		catch (BadInputException ex) {
			this.read = this.read.refused(ex.reply());
		}
		catch (IOException ex) {
			this.read = this.read.refused(RequestParser.CUT_SHORT);
		}
	}

	void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
		WebHost host = this.transport.host(request, true);
		if (host.login() == WebHost.Login.STRANGER && FormFields.GATE.equals(request.getQueryString())) {
			throw WebLogin.needed();
		}
		send(this.read.withoutFieldsOf(host), host, request, response);
	}

	/** Answers with a controller's page. */
	void show(Menu page, HttpServletRequest request, HttpServletResponse response) throws IOException {
		send(this.read.refused(Reply.of(page)), this.transport.host(request, false), request, response);
	}

	private void send(WireRequest wire, WebHost host, HttpServletRequest request, HttpServletResponse response)
			throws IOException {
		// The application's choice comes first, and a resource that lacks it has the
		// browser's to go by.
		String asked = this.head.headers().get(HttpHeaderNames.ACCEPT_LANGUAGE, "*");
		this.head.headers()
			.set(HttpHeaderNames.ACCEPT_LANGUAGE, RequestContextUtils.getLocale(request).toLanguageTag() + "," + asked);
		ServletReply reply = new ServletReply(response, this.transport.streams);
		this.exchange.answer(wire, this.transport.peer(request, host), reply);
		reply.end();
	}

	@Override
	public void close() {
		this.exchange.close();
	}

}
