package io.goma.internal.protocol.gopher;

import java.util.List;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.TypedLine;
import io.goma.internal.protocol.Dialog;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Question;
import io.goma.internal.text.Columns;
import org.jspecify.annotations.Nullable;

/** The menus that ask a plain Gopher client for the input of a write. */
final class Prompts {

	private Prompts() {
	}

	/**
	 * What a form starts with, or starts again with after a line that was refused. One
	 * field of text needs no dialog.
	 */
	static Menu first(FlowResult result, ProtocolSettings settings) {
		Answers refused = result.refusedAnswers();
		Form form = (refused != null) ? refused.form() : result.facts().form();
		Menu.Builder menu = (result.outcome() == Outcome.OK)
				? Menu.builder().title(result.facts().forms().caption().title())
				: OutcomeMenus.notice(result, settings).mutate();
		String selector = result.request().selector();
		List<Form.Field> questions = (form != null) ? FormFields.questions(form) : List.of();
		if (form != null && settings.dialogs().cannotAnswer(form, result)) {
			return menu.paragraph(result.say("form.needs-file")).build();
		}
		boolean takesLine = form != null && settings.writes(selector) && TypedLine.canAnswer(form);
		if (form == null || (takesLine && questions.isEmpty())) {
			return ((form == null && result.outcome() == Outcome.INPUT_NEEDED) ? menu
					: notes(menu, form).search(OutcomeMenus.writeLabel(result), selector))
				.build();
		}
		if (takesLine && questions.size() == 1 && isPlainText(questions.get(0))) {
			advise(notes(menu, form).search(questions.get(0).label(), selector),
					FormFields.advice(questions.get(0), result.request().messages()));
		}
		else {
			of(menu, settings.dialogs().begin(result, form), result, settings.dialogs());
		}
		boolean hasLongText = questions.stream().anyMatch((field) -> field.kind() == Form.Kind.TEXT_AREA);
		return (hasLongText ? menu.info("").form(result.say("form.in-gopher-plus"), selector) : menu).build();
	}

	private static boolean isPlainText(Form.Field field) {
		return field.options().isEmpty() && field.kind() != Form.Kind.CHECKBOX && field.initial().isEmpty();
	}

	private static Menu.Builder notes(Menu.Builder menu, @Nullable Form form) {
		Stream.ofNullable(form)
			.flatMap((each) -> each.fields().stream())
			.filter((field) -> field.kind() == Form.Kind.NOTE)
			.forEach((note) -> menu.paragraph(note.label()));
		return menu;
	}

	private static void advise(Menu.Builder menu, String advice) {
		if (!advice.isEmpty()) {
			menu.paragraph(advice);
		}
	}

	/**
	 * Adds a dialog's question. Most clients send no blank line, so a link stands for
	 * one, and another for each option.
	 */
	static Menu.Builder of(Menu.Builder menu, Dialog dialog, FlowResult result, Dialogs dialogs) {
		Question question = dialogs.show(dialog);
		String selector = dialog.selector() + dialog.parameter();
		advise(menu, question.note());
		menu.search(question.name().isEmpty() ? result.say("form.type-to-go-on") : question.label(), selector);
		advise(menu, question.advice());
		for (int i = 0; i < question.options().size(); i++) {
			menu.menu(question.options().get(i).label(), selector + "-" + (i + 1));
		}
		if (question.options().isEmpty() && !question.required()) {
			menu.menu(
					question.initial().isEmpty() ? result.say("form.skip")
							: Columns.shorten(result.say("form.keep", question.initial()), Columns.MENU_WIDTH),
					selector + "-0");
		}
		return (dialog.open().size() > 1) ? menu.info("").info(result.say("form.remaining", dialog.open().size() - 1))
				: menu;
	}

}
