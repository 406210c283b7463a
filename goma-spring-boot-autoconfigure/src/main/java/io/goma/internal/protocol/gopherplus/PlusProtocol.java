package io.goma.internal.protocol.gopherplus;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.WireProtocol;
import io.goma.internal.protocol.gopher.GopherProtocol;
import io.goma.internal.protocol.gopher.TypedText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

/**
 * Tells Gopher from Gopher+. Both put a tab after the selector, so a field is a Gopher+
 * command only when it has exactly that shape: {@code +java}, {@code $5} and
 * {@code !help} are searches.
 */
public final class PlusProtocol implements WireProtocol {

	private static final Pattern CONTENT = Pattern.compile(
			"\\+(?:(\\w[\\w.+!#$&^-]*+/[\\w.+!#$&^-]++)(?: ([a-z]{2,3}(?:[_-][a-z0-9]{2,8}){0,3}))? ?)?",
			Pattern.CASE_INSENSITIVE);

	/** The types that nobody would search for. */
	private static final Set<String> REGISTERED = Set.of("application", "audio", "font", "image", "message", "model",
			"multipart", "text", "video");

	private static final Pattern ATTRIBUTES = Pattern.compile("[!$](?: *+\\+[A-Z][A-Z0-9_-]*+){0,32} *");

	@Override
	public @Nullable RequestParser claim(FirstLine line, ProtocolSettings settings) {
		PlusWireRequest request = (line.problem() == null && line.text().indexOf('\t') >= 0
				&& !DialogSelector.isStep(line.text())) ? parse(line, settings) : null;
		if (request == null) {
			return null;
		}
		if (request.announcesBlock()) {
			return new DataBlockParser(request, settings, line.spool().get());
		}
		MimeType view = request.command().view();
		boolean maySearch = view != null && !REGISTERED.contains(view.getType())
				&& line.text().indexOf('\t') == line.text().lastIndexOf('\t');
		return RequestParser.of(maySearch ? new ViewOrSearch(request, GopherProtocol.parse(line, settings)) : request);
	}

	private static @Nullable PlusWireRequest parse(FirstLine line, ProtocolSettings settings) {
		String[] fields = line.text().split("\t", 5);
		int last = fields.length - 1;
		boolean flagged = last >= 2 && (fields[last].equals("0") || fields[last].equals("1"));
		int at = flagged ? last - 1 : last;
		PlusWireRequest.Command command = (at <= 2) ? command(fields[at]) : null;
		DialogSelector target = DialogSelector.parse(fields[0]);
		return (command != null)
				? new PlusWireRequest(target.selector(), CarriedAnswers.of(target, settings.dialogs(), line.peer()),
						(at == 2) ? fields[1] : null, at == 2 && TypedText.mayWrite(fields[0], fields[1], settings),
						command, flagged && fields[last].equals("1"), null, TypedText.flaw(line, settings), null)
				: null;
	}

	private static PlusWireRequest.@Nullable Command command(String field) {
		Matcher content = CONTENT.matcher(field);
		if (content.matches()) {
			return new PlusWireRequest.Command('+',
					(content.group(1) != null) ? MimeType.valueOf(content.group(1)) : null, content.group(2), "");
		}
		return ATTRIBUTES.matcher(field).matches()
				? new PlusWireRequest.Command(field.charAt(0), null, null, field.substring(1).replace(" ", "")) : null;
	}

}
