package io.goma.internal.hole.check;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.files.Finding;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.ScriptMarks;
import io.goma.internal.hole.disk.Permissions;
import io.goma.internal.hole.menus.LinkResolver;
import io.goma.internal.hole.serving.EntryLoader;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Hears of the maps that a check reads, and collects what will not work in them. */
final class MapCheck implements Findings {

	private static final int MAX_SCRIPT_SAMPLE = 64 * 1024;

	private static final Pattern WRITTEN_FOR_GEMINI = Pattern.compile("20 text/gemini|GEMINI_URL|TLS_CLIENT_HASH");

	private final Hole hole;

	private final Site site;

	MapCheck(Hole hole, Site site) {
		this.hole = hole;
		this.site = site;
	}

	@Override
	public void add(String file, int line, Problem problem) {
		this.site.add(file, line, problem);
	}

	/** Indented text and drawings hold tabs too, and were never meant as links. */
	@Override
	public void malformed(String file, int line, String text) {
		if (text.startsWith("[") || Character.isLetterOrDigit(text.charAt(0))) {
			add(file, line, new Problem(Finding.Kind.BROKEN_LINK, "broken link, shown as text: " + text,
					"Correct its type or port."));
		}
	}

	@Override
	public void map(HoleAddress directory, HoleEntry map, List<String> lines) throws IOException {
		LinkResolver links = new LinkResolver(this.hole, directory);
		String file = this.hole.name(map.path());

		if (map.hasExtension("gph")) {
			return;
		}
		int dropped = this.hole.options.directives() ? LikelyMapMistakes.droppedText(lines) : 0;
		if (dropped > 0) {
			add(file, dropped, takenForDirective("left out as a comment: " + lines.get(dropped - 1)));
		}
		int end = this.hole.options.directives() ? LikelyMapMistakes.earlyEnd(lines) : 0;
		if (end > 0) {
			add(file, end, takenForDirective("this line ends the map, and what follows is left out"));
		}
		for (int i = 0; i < lines.size(); i++) {
			for (String selector : LikelyMapMistakes.selectorsAfterSpaces(lines.get(i))) {
				if (selector.startsWith("URL:") || (selector.startsWith("/") ? links.follow(selector) != null
						: links.namesNeighbour(selector))) {
					add(file, i + 1, Problem.misread("shown as text, though it looks like a link",
							"Put a tab before " + selector));
					break;
				}
			}
		}
	}

	private static Problem takenForDirective(String what) {
		return Problem.leftOut(what, "If it is meant to be read, set").setting("goma.files.dialect", "plain");
	}

	@Override
	public void link(HoleAddress directory, String file, int line, MenuItem item) throws IOException {
		String selector = item.selector();
		if (!item.type().isLink() || Urls.isUrlSelector(selector)) {
			return;
		}
		if (!item.isLocal()) {
			if (directory.audience().host().isEmpty() && !item.host().isEmpty()
					&& new LinkResolver(this.hole, directory).namesNeighbour(selector)) {
				add(file, line,
						Problem.leftOut("a relative link with a host is not followed", "If that is this server, set")
							.setting("goma.server.advertised-host", item.host()));
			}
			return;
		}
		String absolute = selector.startsWith("/") ? selector : "/" + selector;
		String path = directory.pathOf(absolute);
		HoleEntry target = (path != null)
				? target(this.hole, directory.withPath(StringUtils.trimLeadingCharacter(path, '/'))) : null;
		if (target != null) {
			checkTarget(target, file, line, item);
		}
		else if (!this.site.has(absolute, directory)) {
			add(file, line, Problem.brokenLink(selector));
		}
	}

	private void checkTarget(HoleEntry target, String file, int line, MenuItem item) throws IOException {
		if (target.isDirectory() || target.isMap()) {
			if (!item.type().equals(ItemType.MENU) && !item.type().equals(ItemType.SEARCH)) {
				add(file, line,
						Problem.misread(item.selector() + " is sent as a menu, not as type " + item.type().code(),
								"Make the link type 1, or link to a copy under another name."));
			}
		}
		else {
			checkDownload(target, file, line, item.selector());
		}
	}

	/** A link to a program was probably meant to run it. */
	void checkDownload(HoleEntry target, String file, int line, String selector) throws IOException {
		if (!target.isDirectory() && Permissions.isExecutable(target.attributes())
				&& ScriptMarks.atStart(target.read(ScriptMarks.SIZE))) {
			Problem exposed = new Problem(Finding.Kind.EXPOSED,
					selector + " is a script that is not run, and its source may be sent",
					"To offer it as a file, run chmod a-x on it. To run it, "
							+ (this.hole.user.isEmpty() ? "set" : "have its output written to a file."));
			add(file, line, this.hole.user.isEmpty() ? naming(target, exposed) : exposed);
		}
	}

	/** A problem whose cure is to add a script to those that the keeper has named. */
	private Problem naming(HoleEntry script, Problem problem) throws IOException {
		GomaProperties.Files files = this.hole.options.properties();
		boolean gemini = printsHeader(script);
		return problem.listing(gemini ? "goma.files.gemini-scripts" : "goma.files.script-paths",
				Stream.concat((gemini ? files.geminiScripts() : files.scriptPaths()).stream(),
						Stream.of(this.hole.name(script.path()))));
	}

	private static boolean printsHeader(HoleEntry script) throws IOException {
		return WRITTEN_FOR_GEMINI.matcher(new String(script.read(MAX_SCRIPT_SAMPLE), ISO_8859_1)).find();
	}

	/**
	 * What a request would find and could read: as written, without its extension, or
	 * before a query.
	 */
	static @Nullable HoleEntry target(Hole hole, HoleAddress address) throws IOException {
		EntryLoader loader = new EntryLoader(hole, Findings.NONE);
		List<HoleEntry> components = loader.follow(address);
		components = (components != null) ? components
				: loader.follow(address.withPath(address.path().split("\\?", 2)[0]));
		HoleEntry entry = (components != null) ? components.get(components.size() - 1) : null;
		if (entry == null || !Files.isReadable(entry.real())) {
			return null;
		}
		HoleEntry index = (entry.isDirectory() && address.readsCapsule(hole.options)) ? hole.gemtextIndex(entry) : null;
		return new MetaFiles(hole, Findings.NONE).refuses((index != null) ? index : entry) ? null : entry;
	}

	@Override
	public void script(HoleEntry script) throws IOException {
		String first = new String(script.read(256), ISO_8859_1).split("\n", 2)[0];
		String file = this.hole.name(script.path());
		if (!script.isMap() && !this.hole.isGeminiScript(script) && printsHeader(script)) {
			add(file, 0, naming(script,
					Problem.misread("its Gemini header would be sent as text", "If it was written for Gemini, set")));
		}
		if (first.contains("#!") && (first.endsWith("\r") || !first.startsWith("#!"))) {
			add(file, 1, Problem.leftOut("script cannot start", "Save it with Unix line ends and no byte order mark."));
		}
		else if (first.startsWith("#!") && !new File(first.substring(2).strip().split("\\s", 2)[0]).canExecute()) {
			add(file, 1, Problem.leftOut("script cannot start", "Install its interpreter, or correct this line."));
		}
	}

	/**
	 * Gophernicus includes any file of the machine, which here a shell would try to run.
	 */
	@Override
	public void command(HoleEntry directory, String file, int line, String command) {
		File named = command.startsWith("/") ? new File(command) : new File(directory.real().toFile(), command);
		if (command.matches("[\\w./-]*[./][\\w-]+") && !named.canExecute()) {
			add(file, line, Problem.leftOut("include left out: " + command + " is not in the hole",
					"Copy it there" + (named.isFile() ? ", or write =cat " + command : ".")));
		}
	}

}
