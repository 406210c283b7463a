package io.goma.internal.site.export;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.files.Finding;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.site.Mounts;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.MenuReader;
import io.goma.internal.site.pages.Pages;
import io.goma.internal.site.pages.ReadingListener;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.rules.PublicText;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.text.Messages;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * One export of a server's sites. It goes where a visitor can go from their homes. Other
 * threads read a few pages ahead, and the calling one names and writes them in order.
 */
public final class Export {

	static final MenuItem HOME = new MenuItem(ItemType.MENU, Messages.ENGLISH.get("phlog.home"), "/");

	static final String SERVE = "Only goma serve can offer these.";

	static final Problem SCRIPT = Problem.leftOut("left out: a script or a prompt needs a server", SERVE);

	private static final int READERS = Math.min(4, Runtime.getRuntime().availableProcessors());

	private static final Set<Finding.Kind> ABSENT = Set.of(Finding.Kind.WITHHELD, Finding.Kind.LEFT_OUT,
			Finding.Kind.BROKEN_LINK);

	private final Set<Finding> findings = ConcurrentHashMap.newKeySet();

	private final Set<DiskFile> used = new HashSet<>();

	private final Set<String> written = new HashSet<>();

	private final Mounts mounts;

	private final ExportFormat format;

	private final SiteAddress.Audience audience;

	private final ExportedLinks links;

	private final BiConsumer<String, InputStreamSource> sink;

	public Export(Mounts served, URI home, BiConsumer<String, InputStreamSource> sink) {
		this.mounts = new Mounts(served.all()
			.stream()
			.map((mount) -> new Mounts.Mount(mount.selector(), mount.site().afresh(this::report)))
			.toList());
		this.format = ExportFormat.of(home.getScheme());
		this.audience = this.format.audience(served.all().get(0).site().settings().server());
		this.links = new ExportedLinks(this.mounts, this.audience, this.format, home, this::report);
		this.sink = sink;
	}

	private void report(String file, int line, Problem problem) {
		if (ABSENT.contains(problem.kind())) {
			this.findings.add(problem.at(file, line));
		}
	}

	/** Returns what it has left out. */
	public List<Finding> run() {
		List<MenuItem> homes = this.mounts.all()
			.stream()
			.map((mount) -> new MenuItem(ItemType.MENU, mount.selector(), mount.selector()))
			.toList();
		// A site that is broken or half deployed must not replace the last export.
		for (Mounts.Mount mount : this.mounts.all()) {
			Assert.state(
					this.links.path(mount.selector().isEmpty() ? "/" : mount.selector()).isPresent()
							&& files(mount).findAny().isPresent(),
					() -> mount.site() + " has no home page, or publishes nothing");
		}
		ExecutorService readers = Executors.newFixedThreadPool(READERS, new CustomizableThreadFactory("goma-export-"));
		try {
			writeWaiting(readers);
			this.mounts.all()
				.forEach((mount) -> files(mount).filter((file) -> !this.used.contains(file.real()))
					.forEach((file) -> unlinked(file, mount)));
			writeWaiting(readers);
		}
		finally {
			readers.shutdownNow();
		}
		// Those servers would list a folder that has no page, and Gophernicus takes some
		// names in a listing for maps.
		for (String folder : List.copyOf(this.links.names.folders())) {
			if (folder.isEmpty() || this.format != ExportFormat.HTML) {
				write(folder + this.format.index,
						() -> page(Menu.builder().items(folder.isEmpty() ? homes : List.of(HOME)).build(), null));
			}
		}
		return this.findings.stream().sorted(Comparator.comparing(Finding::toString)).toList();
	}

	/** All the published files of a site. The rules name the others on the way. */
	private static Stream<Entry> files(Mounts.Mount mount) {
		Resolver site = mount.site().resolver();
		SiteTree tree = site.<@Nullable SiteTree>read(site::tree);
		return (tree != null) ? files(site, tree.root()) : Stream.empty();
	}

	private static Stream<Entry> files(Resolver site, Entry directory) {
		return site.read(directory::everyChild)
			.stream()
			.filter((entry) -> (entry.isPublished() || entry.isScript()) && !entry.tree().isAnothers(entry.file()))
			.flatMap((entry) -> !entry.isDirectory() ? Stream.of(entry)
					: (entry.isLink() ? Stream.empty() : files(site, entry)));
	}

	/** Programs ask for some files by name, and a web site's scripts may load any. */
	private void unlinked(Entry file, Mounts.Mount mount) {
		boolean web = file.website() != null;
		if (file.isScript()) {
			report(file.label(), 0, SCRIPT);
		}
		else if (file.path().matches("(?s)(?:static/)?(?:robots\\.txt|\\.well-known/.*)")
				|| (web && this.format == ExportFormat.HTML && isInOpenFolders(file))) {
			String path = web ? file.path() : file.path().replaceFirst("^static/", "");
			this.links.path(mount.home(this.audience).withPath(path).selector());
		}
		else if ((!web || file.isWebPage()) && !file.isMap()
				&& !file.name().matches("(?is)gophertag|_?index\\.(?:md|gmi|gemini)|.*\\.abstract")) {
			report(file.label(), 0,
					Problem.leftOut("left out: no link leads to it", "Link to it, if visitors are to have it."));
		}
	}

	/**
	 * A folder that cannot be listed keeps its names secret, which its copy would not.
	 */
	private static boolean isInOpenFolders(Entry file) {
		return SitePath.to(file).directory().entries().stream().allMatch(Entry::isListable);
	}

	private void writeWaiting(ExecutorService readers) {
		Deque<Map.Entry<ExportedLinks.Planned, CompletableFuture<Supplier<InputStreamSource>>>> reading = new ArrayDeque<>();
		while (!reading.isEmpty() || !this.links.waiting.isEmpty()) {
			while (reading.size() < 2 * READERS && !this.links.waiting.isEmpty()) {
				ExportedLinks.Planned next = this.links.waiting.remove();
				this.used.add(next.target().entry().real());
				reading.add(Map.entry(next, CompletableFuture
					.supplyAsync(() -> next.target().site().read(() -> read(next.target())), readers)));
			}
			this.links.page = reading.element().getKey().target().entry().label();
			write(reading.element().getKey().file(), await(reading.remove().getValue()));
		}
	}

	private static <T> T await(CompletableFuture<T> result) {
		try {
			return result.join();
		}
		catch (CompletionException ex) {
			throw (ex.getCause() instanceof RuntimeException cause) ? cause : ex;
		}
	}

	private void write(String file, Supplier<InputStreamSource> content) {
		if (this.written.add(file)) {
			this.sink.accept(file, content.get());
		}
	}

	/** Does the work that needs no names, and returns the rest. */
	private Supplier<InputStreamSource> read(Target target) {
		GeminiHeader answer = target.answer();
		if (answer != null) {
			MenuItem onward = Links.of(target, ReadingListener.SILENT).item(answer.meta(), 0);
			Menu notice = Menu.builder()
				.title(Messages.ENGLISH.get("title.moved"))
				.items(Stream.ofNullable(onward).map((item) -> ItemUrls.labelled(item, answer.meta())).toList())
				.build();
			return () -> page(notice, target);
		}
		if (target.kind() == Target.Kind.MENU) {
			MenuReader reader = MenuReader.of(target, this::report, null);
			Menu menu = reader.read(target.entry());
			if (reader.isScripted()) {
				report(target.entry().label(), 0, Problem.leftOut("the output of its scripts is left out", SERVE));
			}
			return () -> page(menu, target);
		}
		if (this.format.makesPageOf(target)) {
			Menu menu = Objects.requireNonNull(Pages.read(target, this::report));
			return () -> page(menu, target);
		}
		return () -> target.site()
			.read(() -> (target.kind() == Target.Kind.FEED)
					? new ByteArrayResource(((Content.Binary) Pages.feed(target, this.links::wholeUrl)).bytes().array())
					: file(target));
	}

	private InputStreamSource page(Menu menu, @Nullable Target target) {
		return text(this.format.write(menu.page(),
				(target != null) ? PercentEncoding.decode(target.address().selector()) : HOME.label(),
				this.mounts.all().get(0).site().settings().options().languages().stream().findFirst().orElse(null),
				this.links));
	}

	private InputStreamSource file(Target target) {
		Entry file = target.entry();
		FileLinks links = new FileLinks(Links.of(target, ReadingListener.SILENT), this.audience, this.links);
		String type = (file.size() < FileLinks.MAX_SIZE) ? file.media().getSubtype() : "";
		if (type.equals("gemini") && this.format == ExportFormat.GEMINI) {
			return text(links.gemtext(file.lines(FileLinks.MAX_SIZE, this::report)));
		}

		String shown = PublicText.inPlaceOf(file);
		if ((shown == null && (type.equals("html") || type.equals("css")))
				|| (type.matches("(?:atom\\+|rss\\+)?xml") && file.website() != null)) {
			String bytes = new String((shown != null) ? shown.getBytes(UTF_8) : file.real().read(FileLinks.MAX_SIZE),
					ISO_8859_1);
			return new ByteArrayResource(links.markup(type, bytes).getBytes(ISO_8859_1));
		}
		return (shown != null) ? text(shown) : () -> file.real().access().read(file.real().path());
	}

	private static InputStreamSource text(String text) {
		return new ByteArrayResource(text.getBytes(UTF_8));
	}

}
