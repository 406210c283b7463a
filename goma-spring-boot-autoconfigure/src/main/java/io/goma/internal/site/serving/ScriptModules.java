package io.goma.internal.site.serving;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.content.FileType;
import io.goma.internal.script.ScriptOutput;
import io.goma.internal.site.pages.MenuReader;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Scripts;
import io.goma.internal.site.scripts.ScriptCall;
import io.goma.internal.site.scripts.ScriptOutputs;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/** Makes the modules of a site's scripts. */
final class ScriptModules {

	private static final Menu NO_ITEMS = Menu.builder().build();

	private ScriptModules() {
	}

	/** A menu whose maps have scripts, as far as it can be read without them. */
	static ResourceModule menu(Served still, Target target, GopherRequest request) {
		// Gophernicus ends a directory's selector in a slash, and scripts append to it.
		ScriptCall call = call(target, request, target.address().selector()
				+ ((target.path().last().isDirectory() && !target.address().path().isEmpty()) ? "/" : ""));
		return new ScriptModule(still.content(), still.description(request), still.languages(),
				() -> read(target, call, (reader) -> reader.read(target.entry())));
	}

	static ResourceModule script(Target target, GopherRequest request) {
		Entry script = target.entry();
		ScriptCall call = call(target, request, target.address().selector());
		List<Locale> languages = target.site().settings().options().languages();
		if (Scripts.speaksGemini(script)) {
			String path = target.address().path() + call.pathInfo();
			boolean directory = request.selector().endsWith("/") || target.path().last().isDirectory();
			return new GeminiScriptModule(target, call,
					target.address().withPath((directory && !path.isEmpty()) ? path + "/" : path));
		}
		if (script.hasExtension("dcgi")) {
			return new ScriptModule(NO_ITEMS, null, languages,
					() -> read(target, call, (reader) -> reader.readOutput(script)));
		}
		FileType named = FileType.byName(script.name().replaceFirst("(?i)\\.cgi$", ""));
		MimeType type = (named != null && !named.item().equals(ItemType.MENU)) ? named.media()
				: MimeTypeUtils.TEXT_PLAIN;
		// Whoever asks for a menu's attributes takes the output for a menu.
		Content still = (Client.of(request).can(Ability.ASKS_FOR_ATTRIBUTES) && request.method() == Method.GET)
				? NO_ITEMS : Content.text("").withType(type);
		return new ScriptModule(still, null, languages, () -> {
			ScriptOutput output = call.start(script);
			output.awaitOutput();
			return Content.stream(output).withType(type);
		});
	}

	/**
	 * A file that changes meanwhile has the menu read again, with the output that its
	 * scripts gave the first time.
	 */
	private static Menu read(Target target, ScriptCall call, Function<MenuReader, Menu> reading) {
		ScriptOutputs outputs = new ScriptOutputs(call);
		return target.site()
			.read(() -> reading.apply(MenuReader.of(target, target.site().findings()::add, outputs.fromTheStart())));
	}

	private static ScriptCall call(Target target, GopherRequest request, String selector) {
		return new ScriptCall(Objects.requireNonNull(target.site().settings().runner()), request, selector,
				target.path().rest().stream().map((piece) -> "/" + piece).collect(Collectors.joining()),
				Objects.toString(target.query(), ""));
	}

}
