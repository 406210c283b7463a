package io.goma.internal.wire;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

import org.springframework.util.MimeTypeUtils;

import io.goma.Content;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.content.TextFramer;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Answers a Gopher+ request. */
final class PlusWriter {

	private static final String TO_DOT = "+-1\r\n";

	private static final String DOT = ".\r\n";

	private final PlusCall call;

	private final FlowResult result;

	private final Site site;

	PlusWriter(PlusCall call, FlowResult result, Site site) {
		this.call = call;
		this.result = result;
		this.site = site;
	}

	Response write() throws IOException {
		if (this.result.outcome().isRefusal()) {
			return error();
		}
		PlusCall.Command command = this.call.command();
		Content content = command.asksAttributes() ? null : adapt(Menus.contentOrNotice(this.result, this.site));
		if (content instanceof Menu menu) {
			return new Response(TO_DOT,
					Body.of("", menu, command.listsItems() ? attributes()::ofItems : this::lines, () -> DOT));
		}
		if (content == null || command.listsItems()) {
			return new Response(TO_DOT, Body.of(attributes().ofItem(this.result, this.call.search() != null) + DOT));
		}
		Body body = Body.of(content, this.result.peer(), false);
		// The UMN client reads +0 as an error.
		return new Response((body.length() > 0) ? "+" + body.length() + "\r\n" : "+-2\r\n", body);
	}

	private Attributes attributes() {
		return new Attributes(this.call.command(), this.result.peer(), this.site);
	}

	private String lines(List<MenuItem> items) {
		Peer peer = this.result.peer();
		return items.stream()
			.map((item) -> Attributes.marked(item).toLine(peer.serverHost(), peer.serverPort()) + "\r\n")
			.collect(Collectors.joining());
	}

	/** A client can only show the kind of item that it asked for. */
	private Content adapt(Content content) {
		PlusCall.Command command = this.call.command();
		if (command.asksMenu() && content instanceof Content.Text text) {
			return Menus.of(text);
		}
		if (MimeTypeUtils.TEXT_PLAIN.equals(command.view()) && content instanceof Menu menu) {
			return Content.text(Menus.toText(menu));
		}
		return content;
	}

	private Response error() {
		MenuItem moved = Menus.moved(this.result);
		int code = (this.result.outcome() == Outcome.TRY_LATER) ? 2 : 1;
		StringBuilder text = new StringBuilder().append((moved != null) ? 3 : code)
			.append(" <")
			.append(this.site.admin())
			.append(">\r\n");
		if (moved != null) {
			text.append(lines(List.of(moved)));
		}
		else {
			text.append(Menus.noticeAsText(this.result, this.site));
		}
		return new Response("--1\r\n", Body.of(TextFramer.frame(text.toString().getBytes(UTF_8))));
	}

}
