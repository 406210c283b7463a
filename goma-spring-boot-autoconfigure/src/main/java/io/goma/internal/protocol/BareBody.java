package io.goma.internal.protocol;

import java.util.HashMap;
import java.util.Map;

import io.goma.Form;
import io.goma.Upload;
import io.goma.internal.flow.FormFields;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A body that is one piece of content, as the answer to a form's file or text.
 *
 * @param selector where it was sent, which names the file unless an answer does
 * @param type its media type as the client gave it
 * @param beside the answers that came some other way
 */
public record BareBody(Spool spool, String selector, String type, Map<String, String> beside) {

	private Form.@Nullable Field field(Form form) {
		boolean named = FormFields.files(form).stream().map(Form.Field::name).anyMatch(this.beside::containsKey);
		return FormFields.forBody(form, !named && StringUtils.startsWithIgnoreCase(this.type, "text/"));
	}

	/** Returns null if the form has no use for a body. */
	public @Nullable Map<String, String> answers(Form form) {
		Form.Field field = field(form);
		if (field == null) {
			return null;
		}
		Map<String, String> answers = new HashMap<>(this.beside);
		// Only a browser unticks a box by leaving it out.
		form.fields()
			.stream()
			.filter((each) -> each.kind() == Form.Kind.CHECKBOX)
			.forEach((box) -> answers.putIfAbsent(box.name(), box.initial()));
		if (field.kind() != Form.Kind.FILE) {
			answers.put(field.name(), (field.kind() == Form.Kind.LINE) ? text().strip() : text());
		}
		return answers;
	}

	public String text() {
		return this.spool.text(this.type, 0, this.spool.size());
	}

	public Map<String, Upload> uploads(Form form) {
		Form.Field field = field(form);
		return (field != null && field.kind() == Form.Kind.FILE) ? Map.of(field.name(), this.spool
			.upload(this.beside.getOrDefault(field.name(), this.selector), this.type, 0, this.spool.size())) : Map.of();
	}

}
