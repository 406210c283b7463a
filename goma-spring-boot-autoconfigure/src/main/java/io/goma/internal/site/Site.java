package io.goma.internal.site;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

import io.goma.internal.site.disk.Changes;
import io.goma.internal.site.disk.Disk;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.generators.Repositories;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.phlog.Phlog;
import io.goma.internal.site.rules.Members;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.site.settings.SiteOptions;
import io.goma.internal.site.settings.SiteSettings;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * A folder, as its keeper meant to publish it. Serving, the check and the search all ask
 * this one model, and so cannot disagree. {@link io.goma.internal.site.rules.SiteTree}
 * judges its files, and {@link Resolver} finds what a selector means.
 */
public final class Site {

	private static final int MAX_ASSETS = 16;

	private final Resolver resolver;

	/** Throws {@link IllegalArgumentException} for settings that cannot be served. */
	public static Site open(SiteSettings settings) {
		List<Path> assets = (settings.role() instanceof SiteSettings.Phlog phlog) ? phlog.assets() : List.of();
		Assert.isTrue(assets.size() <= MAX_ASSETS, "A phlog is limited to " + MAX_ASSETS + " directories of assets");
		for (Path root : Stream.concat(Stream.of(settings.location()), assets.stream()).toList()) {
			Assert.isTrue(Files.isDirectory(root) && Files.isReadable(root), () -> "The directory '" + root + "' "
					+ (Files.exists(root) ? "is not a readable directory" : "does not exist"));
		}
		Assert.isTrue(settings.runner() == null || settings.location().getFileSystem().equals(FileSystems.getDefault()),
				"Scripts need a root that is on disk, not in a jar");
		Site site = new Site(settings);
		if (settings.role() instanceof SiteSettings.Phlog
				|| (Repositories.NAMES.stream().anyMatch((name) -> Files.exists(settings.location().resolve(name)))
						&& site.isBlog())) {
			Phlog.requireLibraries();
		}
		return site;
	}

	/** One that logs its findings. */
	public Site(SiteSettings settings) {
		this(settings, new Findings.Logged(settings.server().prefix(), settings.server().host()));
	}

	public Site(SiteSettings settings, Findings findings) {
		this(new Resolver(settings, findings));
	}

	private Site(Resolver resolver) {
		this.resolver = resolver;
	}

	/** The same site for one pass, which hears all that the rules have to say. */
	public Site afresh(Findings findings) {
		return new Site(new Resolver(settings(), findings, Changes.unwatched()));
	}

	public Resolver resolver() {
		return this.resolver;
	}

	public SiteSettings settings() {
		return this.resolver.settings();
	}

	/**
	 * Returns a test of whether it looks at visitors' certificates. A members' area
	 * counts once a request or the search has met it, or a first look here.
	 */
	public BooleanSupplier usesVisitors() {
		SiteOptions options = settings().options();
		boolean now = settings().runner() != null || Disk.seemsToHold(settings().location(), Members.NAME);
		return () -> now || options.hasMembers().get();
	}

	private boolean isBlog() {
		return this.resolver.read(() -> {
			SiteTree tree = this.resolver.tree();
			return tree != null && tree.root().isRepository();
		});
	}

	/**
	 * What a selector leads to, or null if nothing is there that a visitor may know of.
	 */
	public @Nullable Target resolve(SiteAddress address) {
		return this.resolver.resolve(address);
	}

	/**
	 * Goes where a visitor can go from the site's home, when it is served at a selector.
	 */
	public Walk walk(String mount) {
		return new Walk(new Mounts(List.of(new Mounts.Mount(mount, this))));
	}

	@Override
	public String toString() {
		return settings().location().toString();
	}

}
