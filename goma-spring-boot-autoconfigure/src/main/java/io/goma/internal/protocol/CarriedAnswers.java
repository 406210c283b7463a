package io.goma.internal.protocol;

import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

import io.goma.Credentials;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.Peer;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * The answers that a selector carries, for a client whose forms have no hidden fields.
 * Short hidden values are in the selector itself, and so outlive a restart. Anything else
 * stays in a {@link Dialog}, which the selector names.
 *
 * @param dialog that dialog, if it is still kept and is the client's own
 */
public record CarriedAnswers(Map<String, String> values, @Nullable Dialog dialog) {

	public static final CarriedAnswers NONE = new CarriedAnswers(Map.of(), null);

	/** The name under which a dialog's token is carried, which no field can have. */
	public static final String DIALOG = "_dialog";

	private static final int MAX_IN_SELECTOR = 150;

	public static CarriedAnswers of(DialogSelector at, Dialogs dialogs, Supplier<Peer> peer) {
		return at.carried().isEmpty() ? NONE : of(decode(at), at.selector(), dialogs, peer);
	}

	public static Map<String, String> decode(DialogSelector at) {
		return PercentEncoding.parameters(new String(Base64.getUrlDecoder().decode(at.carried()), ISO_8859_1));
	}

	public static CarriedAnswers of(Map<String, String> values, String selector, Dialogs dialogs, Supplier<Peer> peer) {
		String token = values.get(DIALOG);
		return new CarriedAnswers(values, (token != null) ? dialogs.find(token, selector, peer.get()) : null);
	}

	/**
	 * What to put after a form's selector, which is empty if there is nothing to carry.
	 * @param held whether the dialog holds more than those values
	 */
	public static String suffix(Map<String, String> values, boolean held, Supplier<Dialog> dialog) {
		boolean fits = PercentEncoding.query(values).length() <= MAX_IN_SELECTOR;
		Map<String, String> carried = new TreeMap<>(values);
		carried.values().removeIf((value) -> !fits && !value.isEmpty());
		if (held || !fits) {
			carried.put(DIALOG, dialog.get().token());
		}
		return suffix(carried);
	}

	public static String suffix(Map<String, String> carried) {
		return carried.isEmpty() ? ""
				: DialogSelector.MARK + DialogSelector.FORM + "."
						+ Base64.getUrlEncoder()
							.withoutPadding()
							.encodeToString(PercentEncoding.query(carried).getBytes(ISO_8859_1));
	}

	public @Nullable Credentials login() {
		return (this.dialog != null) ? this.dialog.write().login() : null;
	}

	public boolean opensForm() {
		return this.values.containsKey(FormFields.GATE);
	}

	public Map<String, String> answers() {
		Map<String, String> answers = new HashMap<>((this.dialog != null) ? this.dialog.answers() : Map.of());
		answers.putAll(this.values);
		answers.remove(DIALOG);
		return answers;
	}

}
