package io.goma.internal.protocol.http;

import java.util.List;

import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.text.Messages;

/** The pages that tell a browser's user of an outcome that has no content. */
final class HtmlNotices {

	private HtmlNotices() {
	}

	/**
	 * A Gopher client looks for an error in the first line, so only a browser gets a
	 * title and an explanation.
	 */
	static Menu of(FlowResult result, ProtocolSettings settings) {
		Outcome outcome = result.outcome();
		Menu reason = OutcomeMenus.reason(result, settings);
		if (outcome == Outcome.INPUT_NEEDED || result.asksSearchAgain()) {
			return withUnsent(titled(result.say("search"), reason), result).build();
		}
		Menu.Builder page = Menu.builder();
		String caption = result.facts().forms().caption().title();
		Reply plain = Reply.of(outcome).in(result.request().messages());
		boolean standard = reason.equals(outcome.isRefusal() ? ProtocolSettings.defaultError(plain)
				: Menu.builder().info(plain.message()).build());
		Answers refused = result.refusedAnswers();
		if (refused != null) {
			page = titled(caption, (standard && outcome == Outcome.UNAUTHORIZED)
					? page.error(result.say("form.login-refused")).build() : reason);
			// The form below keeps its hidden values, so only a fresh one has newer ones.
			boolean stale = refused.faultHiddenField()
					|| (outcome == Outcome.CONFLICT && !FormFields.hidden(refused.form()).isEmpty());
			return (stale ? page.paragraph(result.say("form.copy-first"))
				.form(result.say("form.again"), result.request().selector()) : page).build();
		}
		if (!outcome.isRefusal()) {
			page = titled(caption.isEmpty() ? result.say("outcome.done") : result.say("done.title", caption),
					standard ? page.paragraph(result.say(done(result))).build() : reason);
		}
		else {
			String code = outcome.isRedirect() ? "moved" : Messages.code(outcome);
			Menu.Builder body = standard ? page : reason.mutate();
			// Before any resource, the reason names a limit but not what to do about it.
			if (standard
					|| (result.route() == null && reason.equals(ProtocolSettings.defaultError(result.translated())))) {
				body.paragraph(result.say("help." + code));
			}
			page = titled(result.say("title." + code), body.build());
		}
		withUnsent(page, result);
		boolean leadsHome = reason.items()
			.stream()
			.anyMatch((item) -> item.type().isLink() && item.isLocal() && item.selector().matches("/?"));
		return ((leadsHome || settings.route("/").isEmpty()) ? page : page.info("").menu(result.say("page.home"), "/"))
			.build();
	}

	/** Each text is in a box of its own, exactly as it was typed. */
	private static Menu.Builder withUnsent(Menu.Builder page, FlowResult result) {
		List<String> texts = result.unsentTexts();
		return texts.isEmpty() ? page : page.heading(result.say("form.unsent"))
			.include(Menu.of(new Page(
					new Block.Article(texts.stream().<Block>map((text) -> new Block.Code(text, "typed")).toList()))));
	}

	private static String done(FlowResult result) {
		if (result.outcome() == Outcome.CREATED) {
			return "done.created";
		}
		return switch (result.request().method()) {
			case DELETE -> "done.deleted";
			case PUT -> "done.saved";
			default -> "done.accepted";
		};
	}

	/** An application's own error page may have a title. */
	private static Menu.Builder titled(String title, Menu body) {
		return body.page().title().isPresent() ? body.mutate() : Menu.builder().title(title).include(body);
	}

}
