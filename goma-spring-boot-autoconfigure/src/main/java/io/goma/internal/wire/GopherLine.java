package io.goma.internal.wire;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.springframework.util.MimeType;

/**
 * Tells Gopher from Gopher+. Both put a tab after the selector, so a field is a Gopher+
 * command only when it has exactly that shape: {@code +java}, {@code $5} and
 * {@code !help} are searches.
 */
final class GopherLine {

	private static final Pattern CONTENT = Pattern.compile(
			"\\+(?:((?:application|audio|font|image|message|model|multipart|text|video)/[\\w.+-]+)(?: [a-z]{2}(?:_[a-z]{2})?)? ?)?",
			Pattern.CASE_INSENSITIVE);

	private static final Pattern ATTRIBUTES = Pattern.compile("[!$](?:\\+[A-Z][A-Z0-9-]*+){0,32}");

	private GopherLine() {
	}

	static WireCall parse(String line, boolean terminated) {
		if (line.indexOf('\t') < 0) {
			return new GopherCall(line, null, false, null);
		}
		String[] fields = line.split("\t", 5);
		int last = fields.length - 1;
		boolean flagged = last >= 2 && (fields[last].equals("0") || fields[last].equals("1"));
		int at = flagged ? last - 1 : last;
		if (at <= 2) {
			String command = fields[at];
			Matcher content = CONTENT.matcher(command);
			boolean wantsContent = content.matches();
			if (wantsContent || ATTRIBUTES.matcher(command).matches()) {
				String view = wantsContent ? content.group(1) : null;
				PlusCall.Command parsed = new PlusCall.Command(command.charAt(0),
						(view != null) ? MimeType.valueOf(view) : null, wantsContent ? "" : command.substring(1));
				return new PlusCall(fields[0], (at == 2) ? fields[1] : null, parsed,
						flagged && fields[last].equals("1"), null, !terminated, null);
			}
		}
		return new GopherCall(fields[0], fields[1].isBlank() ? null : fields[1], !terminated, null);
	}

}
