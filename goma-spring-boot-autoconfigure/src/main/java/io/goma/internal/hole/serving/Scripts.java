package io.goma.internal.hole.serving;

import java.io.IOException;
import java.util.List;
import java.util.Objects;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.menus.MenuReader;
import io.goma.internal.hole.scripts.CgiScript;
import io.goma.internal.hole.scripts.ScriptCall;
import io.goma.internal.hole.scripts.ScriptRules;
import io.goma.internal.script.ScriptOutput;
import io.goma.internal.script.ScriptRunner;
import org.jspecify.annotations.Nullable;

/**
 * Makes the modules of a hole's scripts.
 *
 * @param findings hears of those that may not run
 */
record Scripts(Hole hole, ScriptRunner runner, Findings findings) {

	private static final Menu NO_ITEMS = Menu.builder().build();

	/** A menu whose maps have scripts, as far as it can be read without them. */
	ResourceModule menu(CachedEntry still, HoleAddress address, String query, GopherRequest request) {
		EntryLoader loader = new EntryLoader(this.hole, this.findings);
		return new ScriptModule(Objects.requireNonNull(still.content()), still.description(request),
				still.contentLanguages(request), () -> {
					List<HoleEntry> components = loader.follow(address);
					Menu menu = (components == null || !EntryLoader.isMenu(components)) ? null
							: loader
								.reader(address, components,
										new ScriptCall(this.hole, this.runner, request, selector(address, components),
												"", query))
								.read(components.get(components.size() - 1));
					if (menu == null) {
						throw new ResourceNotFoundException("The menu has gone");
					}
					return menu;
				});
	}

	/** Gophernicus ends a directory's selector in a slash, and scripts append to it. */
	private static String selector(HoleAddress address, List<HoleEntry> components) {
		return address.along(components).selector()
				+ ((components.size() > 1 && components.get(components.size() - 1).isDirectory()) ? "/" : "");
	}

	/** The script that an address names, if there is one and it may run. */
	@Nullable ResourceModule cgi(HoleAddress address, GopherRequest request) throws IOException {
		CgiScript cgi = CgiScript.find(this.hole, address);
		if (cgi == null) {
			return null;
		}
		GeminiHeader header = new MetaFiles(this.hole, this.findings).of(cgi.script());
		if (header != null && !header.isSuccess()) {
			return new HeaderModule(header, this.hole, address);
		}
		Problem refusal = ScriptRules.refusal(this.hole, cgi.script());
		if (refusal != null) {
			this.findings.add(this.hole.name(cgi.script().path()), 0, refusal.causing("script left out"));
			return null;
		}
		ScriptCall call = new ScriptCall(this.hole, this.runner, request, cgi.selector(), cgi.pathInfo(), cgi.query());
		if (this.hole.isGeminiScript(cgi.script())) {
			String path = address.path().split("\\?", 2)[0];
			boolean directory = request.selector().endsWith("/") || cgi.selector().equals(cgi.address().selector());
			return new GeminiScriptModule(cgi, call,
					address.withPath((directory && !path.isEmpty() && !path.endsWith("/")) ? path + "/" : path));
		}
		if (cgi.makesMenu()) {
			return new ScriptModule(NO_ITEMS, null, this.hole.options.languages(),
					() -> new MenuReader(this.hole, this.findings, cgi.directory(), cgi.address(), call)
						.readOutput(cgi.script()));
		}
		// Whoever asks for a menu's attributes takes the output for a menu.
		Content still = (Client.of(request).can(Ability.ASKS_FOR_ATTRIBUTES) && request.method() == Method.GET)
				? NO_ITEMS : Content.text("").withType(cgi.type());
		return new ScriptModule(still, null, this.hole.options.languages(), () -> {
			ScriptOutput output = call.start(cgi.script());
			output.awaitOutput();
			return Content.stream(output).withType(cgi.type());
		});
	}

}
