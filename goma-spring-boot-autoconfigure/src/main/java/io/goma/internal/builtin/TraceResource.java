package io.goma.internal.builtin;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.dispatch.Route;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.flow.BuiltIn;
import io.goma.internal.flow.DecisionPath;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.page.writer.HtmlFrame;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;

import org.springframework.util.MimeTypeUtils;
import org.springframework.util.StringUtils;

/**
 * The last requests and their ways through the flowchart, shown to loopback peers. A
 * trace keeps no search text, credentials or body.
 */
public final class TraceResource implements ResourceFactory, BuiltIn {

	private static final String ROOT = "/_trace";

	private static final int CAPACITY = 100;

	private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT)
		.withZone(ZoneOffset.UTC);

	private final Deque<Trace> traces = new ArrayDeque<>();

	private long count;

	public List<Route> routes() {
		return List.of(Route.of(ROOT, this), Route.of(ROOT + "/{id}", this));
	}

	public synchronized void add(FlowResult result) {
		Route route = result.route();
		if (route == null || !equals(route.resource())) {
			GopherRequest request = result.request();
			String title = "%s %s %s %s: %s".formatted(TIME.format(Instant.now()), result.client(), request.method(),
					Texts.loggable(StringUtils.truncate(Urls.withoutSearch(request.selector()), 200)),
					result.outcome());
			this.traces.addFirst(new Trace(++this.count, title, result.path().steps()));
			if (this.traces.size() > CAPACITY) {
				this.traces.removeLast();
			}
		}
	}

	@Override
	public synchronized ResourceModule init(GopherRequest request) {
		// A web server is often behind a proxy on loopback.
		if (!request.remoteAddress().getAddress().isLoopbackAddress() || request.webHost() != null) {
			return ResourceModule.missing();
		}
		List<Trace> kept = List.copyOf(this.traces);
		if (request.bindings().isEmpty()) {
			return (again) -> index(kept);
		}
		long id = request.binding("id", Long.class);
		return kept.stream()
			.filter((trace) -> trace.id() == id)
			.findFirst()
			.<ResourceModule>map((trace) -> trace::show)
			.orElse(ResourceModule.missing());
	}

	private static Menu index(List<Trace> traces) {
		Menu.Builder menu = Menu.builder()
			.info("The last " + CAPACITY + " requests, newest first. Times are UTC.")
			.info("");
		traces.forEach((trace) -> menu.menu(trace.title(), ROOT + "/" + trace.id()));
		return menu.build();
	}

	static String answer(DecisionPath.Step step) {
		Boolean answer = step.answer();
		if (answer == null) {
			return "threw";
		}
		return !step.node().isDecision() ? "done" : (answer ? "yes" : "no");
	}

	static String time(DecisionPath.Step step) {
		return String.format(Locale.ROOT, "%.3f ms", step.nanos() / 1e6);
	}

	private record Trace(long id, String title, List<DecisionPath.Step> steps) {

		Content show(GopherRequest request) {
			if (Client.of(request).can(Ability.READS_HTML)) {
				String body = "<nav><a href=\"" + ROOT + "\">All traces</a></nav><main><h1>" + Texts.html(this.title)
						+ "</h1>" + FlowchartSvg.draw(this.steps) + "</main>";
				return Content.text(HtmlFrame.start("Trace " + this.id, null, null) + body + HtmlFrame.END)
					.withType(MimeTypeUtils.TEXT_HTML);
			}
			Menu.Builder menu = Menu.builder().info(this.title).info("");
			this.steps.forEach(
					(step) -> menu.info("%-22s %-6s %12s".formatted(step.node().name(), answer(step), time(step))));
			return menu.info("").menu("All traces", ROOT).build();
		}

	}

}
