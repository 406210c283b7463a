package io.goma.internal.protocol.gopherplus;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

import io.goma.Content;
import io.goma.Form;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.internal.content.TextFramer;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.protocol.TextEncoding;

import org.springframework.util.MimeTypeUtils;
import org.springframework.util.StringUtils;

/** Answers a Gopher+ request. */
final class PlusWriter {

	private static final String TO_DOT = "+-1\r\n";

	private static final String DOT = ".\r\n";

	private final PlusWireRequest request;

	private final FlowResult result;

	private final ProtocolSettings settings;

	private final TextEncoding encoding;

	private final AttributeBlocks attributes;

	PlusWriter(PlusWireRequest request, FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings) {
		this.encoding = new TextEncoding(result.peer(), settings.charset());
		this.attributes = new AttributeBlocks(request.command(), this.encoding, lookups, settings.admin(),
				result.request().messages());
		this.request = request;
		this.result = result;
		this.settings = settings;
	}

	Response write() throws IOException {
		if (this.result.outcome().isRefusal() && !this.result.asksSearchAgain()) {
			return error();
		}
		PlusWireRequest.Command command = this.request.command();
		String suffix = formSuffix();
		Content content = command.asksAttributes() ? null
				: adapt(OutcomeMenus.contentOrNotice(this.result, this.settings, suffix));
		Function<List<MenuItem>, String> render = command.listsItems() ? this.attributes::ofItems : this::lines;
		if (content instanceof Menu menu) {
			return new Response(TO_DOT, ResponseBody.of("", menu.items(), render, DOT, this.encoding.charset()));
		}
		if (content instanceof Content.Lines lines && expectsMenu()) {
			return new Response(TO_DOT, ResponseBody.of(lines, render, this.encoding.charset()));
		}
		if (content == null || command.listsItems()) {
			return new Response(TO_DOT, ResponseBody.of(this.encoding
				.bytes(this.attributes.ofItem(this.result, StringUtils.hasText(this.request.search()), suffix) + DOT)));
		}
		ResponseBody body = ResponseBody.of(content, this.encoding, false);
		// The UMN client reads +0 as an error.
		return new Response((body.length() > 0) ? "+" + body.length() + "\r\n" : "+-2\r\n", body);
	}

	/**
	 * ASK has no hidden fields, but a client answers at the selector that it is given.
	 */
	private String formSuffix() {
		Form form = this.result.facts().form();
		return (form == null) ? "" : CarriedAnswers.suffix(AskBlock.carried(form, this.result),
				this.result.passedLogin() != null, () -> this.settings.dialogs().begin(this.result));
	}

	private String lines(List<MenuItem> items) {
		return this.encoding.lines(items.stream().map(AttributeBlocks::marked).toList());
	}

	/** A write that was typed came through a search item, whose reply is a menu. */
	private boolean expectsMenu() {
		PlusWireRequest.Command command = this.request.command();
		return command.asksMenu()
				|| (command.view() == null && this.request.typed() != null && this.result.request().method().isWrite());
	}

	/** A client can only show the kind of item that it asked for. */
	private Content adapt(Content content) {
		PlusWireRequest.Command command = this.request.command();
		if (expectsMenu() && content instanceof Content.Text text) {
			return OutcomeMenus.of(text);
		}
		if (MimeTypeUtils.TEXT_PLAIN.equals(command.view()) && content instanceof Menu menu) {
			return Content.text(OutcomeMenus.toText(menu));
		}
		return content;
	}

	private Response error() {
		MenuItem moved = OutcomeMenus.moved(this.result);
		int code = (this.result.outcome() == Outcome.TRY_LATER || this.result.outcome() == Outcome.SLOW_DOWN) ? 2 : 1;
		StringBuilder text = new StringBuilder().append((moved != null) ? 3 : code)
			.append(" <")
			.append(this.settings.admin())
			.append(">\r\n");
		if (moved != null) {
			text.append(lines(List.of(moved)));
		}
		else {
			text.append(OutcomeMenus.withoutLinks(OutcomeMenus.notice(this.result, this.settings)));
		}
		return new Response("--1\r\n", ResponseBody.of(TextFramer.frame(this.encoding.bytes(text.toString()))));
	}

}
