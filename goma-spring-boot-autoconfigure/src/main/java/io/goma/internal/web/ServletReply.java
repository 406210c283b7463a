package io.goma.internal.web;

import java.io.IOException;
import java.util.List;
import java.util.Objects;

import io.goma.Outcome;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.text.WebHost;
import io.goma.internal.transport.InProcessExchange;
import jakarta.servlet.http.HttpServletResponse;
import reactor.core.scheduler.Scheduler;

/** Hands what the HTTP writer has made to a servlet's response. */
final class ServletReply implements InProcessExchange.Receiver {

	private final HttpServletResponse response;

	private final Scheduler streams;

	private boolean needsLogin;

	private boolean cut;

	ServletReply(HttpServletResponse response, Scheduler streams) {
		this.response = response;

		this.streams = streams;
	}

	@Override
	public Response begin(Response made, FlowResult result) {
		// A module's own login is asked for again in its form.
		this.needsLogin = result.outcome() == Outcome.UNAUTHORIZED && result.refusedAnswers() == null
				&& Client.webLogin(result.request()) == WebHost.Login.STRANGER;
		if (this.needsLogin) {
			return new Response("", ResponseBody.EMPTY);
		}
		List<String> head = made.head().strip().lines().toList();
		// A controller, or whatever has forwarded to a page, may have chosen one.
		if (this.response.getStatus() == HttpServletResponse.SC_OK) {
			this.response.setStatus(Integer.parseInt(head.get(0).split(" ", 3)[1]));
		}
		head.stream().skip(1).map((line) -> line.split(": ", 2)).forEach((header) -> put(header[0], header[1]));
		return new Response("", (made.body() instanceof ResponseBody.Stream stream)
				? new ResponseBody.Stream(stream.chunks().subscribeOn(this.streams), stream.length()) : made.body());
	}

	private void put(String name, String value) {
		switch (name) {
			case "Date", "Connection" -> {
				// These are the web server's.
			}
			// A policy of the application's holds beside goma's.
			case "Vary", "Content-Security-Policy" -> this.response.addHeader(name, value);
			case "Cache-Control" ->
				this.response.setHeader(name, Objects.requireNonNullElse(this.response.getHeader(name), value));
			default -> this.response.setHeader(name, value);
		}
	}

	@Override
	public void write(byte[] bytes) throws IOException {
		if (bytes.length > 0) {
			this.response.getOutputStream().write(bytes);
		}
	}

	@Override
	public void flush() throws IOException {
		this.response.flushBuffer();
	}

	@Override
	public void cut() {
		this.cut = true;
	}

	/**
	 * Only an exception leads to the login, or shows a client that a reply is not whole.
	 */
	void end() throws IOException {
		if (this.needsLogin) {
			throw WebLogin.needed();
		}
		if (this.cut) {
			if (!this.response.isCommitted()) {
				this.response.reset();
			}
			throw new IOException("The content failed while it was sent");
		}
	}

}
