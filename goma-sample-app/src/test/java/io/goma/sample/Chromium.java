package io.goma.sample;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** A real browser that a test steers by the DevTools protocol, on loopback. */
final class Chromium implements AutoCloseable, WebSocket.Listener {

	private final BlockingQueue<JsonNode> replies = new LinkedBlockingQueue<>();

	private final StringBuilder partial = new StringBuilder();

	private final Process process;

	private final WebSocket socket;

	private int calls;

	/**
	 * Its helpers write to the profile for a while after it has ended, so that is left
	 * among the build's output.
	 */
	Chromium() throws Exception {
		Path profile = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "browser");
		this.process = new ProcessBuilder(Programs.chromiumCommand(profile, "--remote-debugging-port=0", "about:blank"))
			.redirectErrorStream(true)
			.redirectOutput(ProcessBuilder.Redirect.DISCARD)
			.start();
		try {
			Path ports = profile.resolve("chromium/DevToolsActivePort");
			await().atMost(Duration.ofSeconds(60))
				.until(() -> Files.exists(ports) && Files.readAllLines(ports).size() > 1);
			HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
			String tab = client
				.send(HttpRequest
					.newBuilder(URI.create("http://127.0.0.1:" + Files.readAllLines(ports).get(0) + "/json/new"))
					.PUT(HttpRequest.BodyPublishers.noBody())
					.build(), HttpResponse.BodyHandlers.ofString())
				.body();
			this.socket = client.newWebSocketBuilder()
				.buildAsync(URI.create(JsonMapper.shared().readTree(tab).get("webSocketDebuggerUrl").asString()), this)
				.get(30, TimeUnit.SECONDS);
		}
		catch (Exception ex) {
			this.process.destroy();
			throw ex;
		}
	}

	@Override
	public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
		this.partial.append(text);
		if (last) {
			this.replies.add(JsonMapper.shared().readTree(this.partial.toString()));
			this.partial.setLength(0);
		}
		socket.request(1);
		return null;
	}

	/**
	 * Sends a command without waiting, since a click is not answered while its page
	 * loads.
	 */
	private int send(String method, Map<String, ?> parameters) {
		this.socket
			.sendText(JsonMapper.shared()
				.writeValueAsString(Map.of("id", ++this.calls, "method", method, "params", parameters)), true)
			.join();
		return this.calls;
	}

	JsonNode call(String method, Map<String, ?> parameters) throws InterruptedException {
		int id = send(method, parameters);
		JsonNode reply;
		do {
			reply = Objects.requireNonNull(this.replies.poll(30, TimeUnit.SECONDS), method + " got no answer");
		}
		while (reply.path("id").asInt(0) != id);
		return reply.path("result");
	}

	String evaluate(String script) throws InterruptedException {
		return call("Runtime.evaluate", Map.of("expression", "String(" + script + ")")).path("result")
			.path("value")
			.asString("");
	}

	Chromium open(String url) throws InterruptedException {
		call("Page.navigate", Map.of("url", url));
		await().until(() -> evaluate("location.href + ' ' + document.readyState").equals(url + " complete"));
		return this;
	}

	Chromium type(String field, String text) throws InterruptedException {
		evaluate("document.querySelector('[name=\"" + field + "\"]').select()");
		call("DOM.focus", Map.of("nodeId", node("[name=\"" + field + "\"]")));
		call("Input.insertText", Map.of("text", text));
		return this;
	}

	Chromium choose(String field, Path file) throws InterruptedException {
		call("DOM.setFileInputFiles",
				Map.of("nodeId", node("[name=\"" + field + "\"]"), "files", List.of(file.toString())));
		return this;
	}

	private int node(String css) throws InterruptedException {
		return call("DOM.querySelector", Map.of("nodeId",
				call("DOM.getDocument", Map.of()).path("root").path("nodeId").asInt(), "selector", css))
			.path("nodeId")
			.asInt();
	}

	/** Returns what clicks the middle of an element with the mouse. */
	Runnable mouseAt(String css) throws InterruptedException {
		call("DOM.scrollIntoViewIfNeeded", Map.of("nodeId", node(css)));
		JsonNode corners = call("DOM.getBoxModel", Map.of("nodeId", node(css))).path("model").path("content");
		return () -> Stream.of("mousePressed", "mouseReleased")
			.forEach((type) -> send("Input.dispatchMouseEvent",
					Map.of("type", type, "button", "left", "clickCount", 1, "x",
							(corners.get(0).asDouble() + corners.get(2).asDouble()) / 2, "y",
							(corners.get(1).asDouble() + corners.get(5).asDouble()) / 2)));
	}

	Chromium click(String css) throws InterruptedException {
		mouseAt(css).run();
		return this;
	}

	/** Reloads, agreeing to send any form again, and waits for the new page. */
	Chromium reload() throws InterruptedException {
		evaluate("window.old = true");
		call("Page.reload", Map.of());
		await().until(() -> evaluate("window.old + ' ' + document.readyState").equals("undefined complete"));
		return this;
	}

	Chromium shows(String text) {
		await().untilAsserted(() -> assertThat(evaluate("document.readyState == 'complete' && document.body.innerText"))
			.contains(text));
		return this;
	}

	@Override
	public void close() {
		this.socket.abort();
		this.process.destroy();
		this.process.onExit().join();
	}

}
