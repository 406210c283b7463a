package io.goma.autoconfigure;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import io.goma.files.SiteExport;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.site.Mounts;
import org.jspecify.annotations.Nullable;

/**
 * One of the {@link GopherSites sites} that the properties describe.
 *
 * @since 0.4.0
 */
public final class GopherSite {

	final SiteDefinition definition;

	final DispatchTable routes;

	final boolean first;

	private final @Nullable DirectoryResource files;

	private final @Nullable PhlogResource phlog;

	GopherSite(SiteDefinition definition, DispatchTable routes, boolean first, @Nullable DirectoryResource files,
			@Nullable PhlogResource phlog) {
		this.definition = definition;
		this.routes = routes;
		this.first = first;
		this.files = files;
		this.phlog = phlog;
	}

	/** Returns its host, which a server's only site need not have. */
	public Optional<String> host() {
		return Optional.ofNullable(this.definition.host());
	}

	/** Returns a check of its files and its phlog, which knows its other routes. */
	public SiteCheck check() {
		ServerProperties gopher = Objects.requireNonNullElse(this.definition.listener(),
				this.definition.properties().server());
		SiteCheck check = new SiteCheck().address(Objects.toString(gopher.advertisedHost(), ""),
				Objects.requireNonNullElse(gopher.advertisedPort(), gopher.port()));
		this.routes.routes()
			.stream()
			.filter((route) -> SitePostProcessor.siteOf(route.resource()) == null)
			.forEach((route) -> check.selector(route.pattern().toString().replaceFirst("(?<=.)/\\*$", "")));
		addParts(check::files, check::phlog);
		return check;
	}

	/** Returns an export of its files and its phlog. */
	public SiteExport export() {
		SiteExport export = new SiteExport();
		addParts(export::files, export::phlog);
		return export;
	}

	Mounts mounts() {
		Deque<Mounts.Mount> mounts = new ArrayDeque<>();
		addParts((selector, files) -> mounts.addFirst(new Mounts.Mount(selector, files.site().site())),
				(selector, phlog) -> mounts.addFirst(new Mounts.Mount(selector, phlog.site().site())));
		return new Mounts(List.copyOf(mounts));
	}

	private void addParts(BiConsumer<String, DirectoryResource> files, BiConsumer<String, PhlogResource> phlog) {
		if (this.files != null) {
			files.accept(this.definition.properties().files().selector(), this.files);
		}
		if (this.phlog != null) {
			phlog.accept(this.definition.properties().phlog().selector(), this.phlog);
		}
	}

}
