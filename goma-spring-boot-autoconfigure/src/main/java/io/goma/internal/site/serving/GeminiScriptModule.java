package io.goma.internal.site.serving;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.internal.flow.PlaceholderProvider;
import io.goma.internal.page.Page;
import io.goma.internal.script.ScriptOutput;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.ReadingListener;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.scripts.ScriptCall;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.LanguageTags;
import io.goma.internal.text.Texts;

import org.springframework.util.MimeType;

/**
 * A script that prints a Gemini header and then its content. Other protocols get what the
 * header means, and gemtext as a page.
 *
 * @param page the address that was asked for
 */
record GeminiScriptModule(Target target, ScriptCall call, SiteAddress page) implements PlaceholderProvider {

	@Override
	public List<Locale> contentLanguages(GopherRequest request) {
		return this.target.site().settings().options().languages();
	}

	@Override
	public Content placeholder(GopherRequest request) {
		return ScriptModule.placeholder(Menu.builder().build(), request);
	}

	@Override
	public Content produceContent(GopherRequest request) throws IOException {
		ScriptOutput output = this.call.startForGemini(this.target.entry());
		boolean handedOn = false;
		try {
			GeminiHeader header = header(output);
			MimeType type = header.type(GemtextSyntax.TYPE);
			if (!header.isSuccess()) {
				// It may still have work to finish after a redirect.
				this.call.runner().readAll(output);
				throw this.target.site().read(() -> StatusModule.refusal(header, links(), this.page.audience())).get();
			}
			if (GemtextSyntax.isType(type) && !this.page.audience().readsGemtext()) {
				return page(this.call.runner().readAll(output), header);
			}
			Map<String, String> parameters = new HashMap<>(type.getParameters());
			if (!header.languages().isEmpty()) {
				parameters.put(LanguageTags.PARAMETER, '"' + LanguageTags.format(header.languages()) + '"');
			}
			Content content = Content.stream(output).withType(new MimeType(type, parameters));
			handedOn = true;
			return content;
		}
		finally {
			if (!handedOn) {
				output.close();
			}
		}
	}

	private static GeminiHeader header(ScriptOutput output) throws IOException {
		output.awaitOutput();
		byte[] line = output.readLine(GeminiHeader.MAX_SIZE);
		GeminiHeader header = (line.length < GeminiHeader.MAX_SIZE) ? GeminiHeader.parse(Texts.decode(line)) : null;
		if (header == null) {
			throw output.refusal(Outcome.ERROR, "script.header");
		}
		return header;
	}

	private Menu page(byte[] gemtext, GeminiHeader header) {
		List<String> lines = DecodedText
			.of(gemtext, Objects.requireNonNullElse(header.type(GemtextSyntax.TYPE).getCharset(),
					this.target.site().settings().options().charset()))
			.lines();
		Page read = this.target.site().read(() -> links().read(lines));
		return Menu.of(header.languages().isEmpty() ? read : read.in(header.languages().get(0)));
	}

	private Links links() {
		return new Links(this.target.site(), this.page, this.target.entry(), Links.Syntax.URL, ReadingListener.SILENT);
	}

}
