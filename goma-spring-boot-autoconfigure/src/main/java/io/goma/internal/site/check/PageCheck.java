package io.goma.internal.site.check;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.files.Finding;
import io.goma.internal.content.FileType;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.ReadingListener;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.phlog.Phlog;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Scripts;
import io.goma.internal.site.settings.SiteSettings;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.SiteUrl;
import io.goma.internal.text.Urls;
import org.commonmark.node.Link;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Hears of the pages that a check reads, and reports what will not work in them.
 *
 * @param findings those of the site that has the pages
 */
record PageCheck(Inspection inspection, Findings findings) implements ReadingListener {

	private static final int MAX_SCRIPT_SAMPLE = 64 * 1024;

	private static final Pattern WRITTEN_FOR_GEMINI = Pattern.compile("20 text/gemini|GEMINI_URL|TLS_CLIENT_HASH");

	@Override
	public void add(String file, int line, Problem problem) {
		this.findings.add(file, line, problem);
	}

	@Override
	public void link(Link link) {
		MenuItem item = link.item();
		Problem problem;
		if (item == null) {
			problem = Urls.isAbsolute(link.written()) ? Problem.unsafeLink(link.written())
					: (link.written().matches("[#?].*|") ? null : broken(link, link.written()));
		}
		else if (Urls.isUrlSelector(item.selector()) || !item.isLocal()) {
			problem = leaving(link, item);
		}
		else if (this.inspection.opens(item.selector())
				|| (link.syntax() == Links.Syntax.POST && item.selector().equals("/"))) {
			problem = wrongType(link, item);
		}
		else {
			problem = broken(link, (link.syntax() == Links.Syntax.POST) ? link.written() : item.selector());
		}
		if (problem != null) {
			add(link.source().label(), (link.line() > 0) ? link.line()
					: link.source().lineOf(Pattern.compile(Pattern.quote(link.written()))), problem);
		}
	}

	/**
	 * Two guesses at a cure: the pictures lie outside the folder, or the capsule was
	 * served below a user's name.
	 */
	private Problem broken(Link link, String selector) {
		Problem broken = Problem.brokenLink(selector);
		SiteSettings settings = link.source().tree().settings();
		if (link.syntax() == Links.Syntax.POST && settings.role() instanceof SiteSettings.Phlog phlog) {
			Path found = AssetFolders.holding(link.source().tree().root().real().path(),
					selector.split("[?#]", 2)[0].replaceFirst("^[{|]\\w++[}|]", ""));
			return (found == null) ? broken
					: broken.curedBy("It is outside the folder of posts. Set")
						.listing("goma.phlog.assets",
								Stream.concat(phlog.assets().stream(), Stream.of(found)).map(Path::toString));
		}
		String mount = (link.syntax() == Links.Syntax.URL) ? mountFor(selector, link.page()) : null;
		return (mount != null) ? broken.curedBy("If the capsule was served below that directory, set")
			.setting("goma.files.selector", mount) : broken;
	}

	private @Nullable String mountFor(String selector, SiteAddress page) {
		int slash = selector.indexOf('/', 1);
		Target target = (slash > 0 && page.mount().isEmpty()
				&& this.inspection.resolve(selector.substring(0, slash)) == null)
						? this.inspection.resolve(selector.substring(slash)) : null;
		return (target != null && !target.path().last().isDirectory()
				&& !GemtextSyntax.INDEXES.contains(target.entry().name())) ? selector.substring(0, slash) : null;
	}

	/**
	 * A link to another host may be one to this server, under a name that goma has not
	 * been told.
	 */
	private @Nullable Problem leaving(Link link, MenuItem item) {
		SiteUrl url = (link.syntax() == Links.Syntax.POST) ? SiteUrl.web(link.written())
				: SiteUrl.gemini(link.written());
		String path = (url != null) ? url.path().split("[?#]", 2)[0] : "";
		Phlog phlog = Phlog.of(link.source().tree());
		if (url != null && link.syntax() == Links.Syntax.URL) {
			this.inspection.hosts()
				.add(url, this.inspection.opens(path) || mountFor(path, link.page()) != null, link.source().label(),
						link.line());
		}
		// Other sites may hold copies of mere files.
		else if (url != null && phlog != null && FileType.byName(path.replaceFirst("\\.html?$", "")) == null
				&& !Links.isOwn(url, link.source(), link.page())) {
			this.inspection.hosts().add(url, phlog.catalog().names().likeliest(path) != null, link.source().label(), 0);
		}
		boolean neighbour = link.syntax() == Links.Syntax.MAP && link.page().audience().host().isEmpty()
				&& !item.host().isEmpty() && !item.selector().matches("|/.*|URL:.*")
				&& this.inspection.opens(link.page().resolve(item.selector()));
		return neighbour ? Problem.leftOut("a relative link with a host is not followed", "If that is this server, set")
			.setting("goma.server.advertised-host", item.host()) : null;
	}

	private @Nullable Problem wrongType(Link link, MenuItem item) {
		Target target = this.inspection.resolve(item.selector());
		if (target == null) {
			return null;
		}
		if (link.syntax() == Links.Syntax.MAP && target.kind() == Target.Kind.MENU && !item.type().equals(ItemType.MENU)
				&& !item.type().equals(ItemType.SEARCH)) {
			return Problem.misread(item.selector() + " is sent as a menu, not as type " + item.type().code(),
					"Make the link type 1, or link to a copy under another name.");
		}
		// A link to a program was probably meant to run it.
		Entry file = target.entry();
		if (target.kind() != Target.Kind.FILE || link.syntax() == Links.Syntax.POST
				|| !file.real().stat().isExecutable() || !sample(file).matches("(?s)(?:\\xEF\\xBB\\xBF)?#!.*")) {
			return null;
		}
		boolean users = file.tree().settings().isUsers();
		Problem exposed = new Problem(Finding.Kind.EXPOSED,
				item.selector() + " is a script that is not run, and its source may be sent",
				"To offer it as a file, run chmod a-x on it. To run it, "
						+ (users ? "have its output written to a file." : "set"));
		return users ? exposed
				: Scripts.naming(file.tree(), file.file(), WRITTEN_FOR_GEMINI.matcher(sample(file)).find(), exposed);
	}

	private static String sample(Entry file) {
		return new String(file.real().read(MAX_SCRIPT_SAMPLE), ISO_8859_1);
	}

	@Override
	public void map(Links links, Entry map, List<String> lines) {
		if (!map.hasExtension("gph")) {
			LikelyMapMistakes.find(
					lines, map.tree().settings().options().directives(), (selector) -> selector.startsWith("/")
							? this.inspection.opens(selector) : links.namesNeighbour(selector),
					(line, problem) -> add(map.label(), line, problem));
		}
	}

	/** Looks at a script that would run. */
	void script(Entry script) {
		String text = sample(script);
		String first = text.split("\n", 2)[0];
		if (script.isScript() && !Scripts.speaksGemini(script) && WRITTEN_FOR_GEMINI.matcher(text).find()) {
			add(script.label(), 0, Scripts.naming(script.tree(), script.file(), true,
					Problem.misread("its Gemini header would be sent as text", "If it was written for Gemini, set")));
		}
		if (script.real().stat().isExecutable() && first.contains("#!")
				&& (first.endsWith("\r") || !first.startsWith("#!"))) {
			add(script.label(), 1,
					Problem.leftOut("script cannot start", "Save it with Unix line ends and no byte order mark."));
		}
		else if (script.real().stat().isExecutable() && first.startsWith("#!")
				&& !new File(first.substring(2).strip().split("\\s", 2)[0]).canExecute()) {
			add(script.label(), 1,
					Problem.leftOut("script cannot start", "Install its interpreter, or correct this line."));
		}
	}

	/**
	 * Gophernicus includes any file of the machine, which here a shell would try to run.
	 */
	@Override
	public void command(Entry directory, String file, int line, String command) {
		File named = command.startsWith("/") ? new File(command) : new File(directory.real().path().toFile(), command);
		if (command.matches("[\\w./-]*[./][\\w-]+") && !named.canExecute()) {
			add(file, line, Problem.leftOut("include left out: " + command + " is not in the hole",
					"Copy it there" + (named.isFile() ? ", or write =cat " + command : ".")));
		}
	}

}
