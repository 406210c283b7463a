package io.goma.internal.wire;

import java.io.IOException;

import org.springframework.util.MimeTypeUtils;

import io.goma.Content;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.internal.flow.Walk;
import io.goma.internal.support.TextFramer;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Answers a Gopher+ request. */
final class PlusWriter {

	private static final String TO_DOT = "+-1\r\n";

	private final PlusCall call;

	private final Walk walk;

	private final Site site;

	PlusWriter(PlusCall call, Walk walk, Site site) {
		this.call = call;
		this.walk = walk;
		this.site = site;
	}

	Response write() throws IOException {
		if (this.walk.outcome().isRefusal()) {
			return error();
		}
		PlusCall.Command command = this.call.command();
		Content content = command.asksAttributes() ? null : adapt(Menus.contentOrNotice(this.walk, this.site));
		if (content == null || command.listsItems()) {
			Attributes attributes = new Attributes(command, this.walk.peer(), this.site);
			if (content instanceof Menu menu) {
				attributes.addItems(menu);
			}
			else {
				attributes.addItem(this.walk, this.call.search() != null);
			}
			return new Response(TO_DOT, Body.of(attributes + ".\r\n"));
		}
		if (content instanceof Menu menu) {
			Menu.Builder marked = Menu.builder();
			menu.items().forEach((item) -> marked.item(Attributes.marked(item)));
			return new Response(TO_DOT, Body.of(marked.build(), this.walk.peer(), false));
		}
		Body body = Body.of(content, this.walk.peer(), false);
		// The UMN client reads +0 as an error.
		return new Response((body.length() > 0) ? "+" + body.length() + "\r\n" : "+-2\r\n", body);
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
		MenuItem moved = Menus.moved(this.walk);
		int code = (this.walk.outcome() == Outcome.TRY_LATER) ? 2 : 1;
		StringBuilder text = new StringBuilder().append((moved != null) ? 3 : code)
			.append(" <")
			.append(this.site.admin())
			.append(">\r\n");
		if (moved != null) {
			text.append(Attributes.marked(moved).toLine(this.walk.peer().serverHost(), this.walk.peer().serverPort()));
		}
		else {
			text.append(Menus.toText(Menus.notice(this.walk, this.site)));
		}
		return new Response("--1\r\n", Body.of(TextFramer.frame(text.toString().getBytes(UTF_8))));
	}

}
