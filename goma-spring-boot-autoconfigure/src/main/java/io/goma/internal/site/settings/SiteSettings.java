package io.goma.internal.site.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

import io.goma.internal.script.ScriptRunner;
import io.goma.internal.site.disk.ConfinedAccess;
import org.jspecify.annotations.Nullable;

/**
 * All that makes one site differ from another.
 *
 * @param location its root, which may be a link
 * @param blogs the roots of phlogs that may lie within it, or around it
 * @param admittedBy the real paths of the {@code .members} files that its visitors have
 * passed
 */
public record SiteSettings(Path location, SiteOptions options, Role role, List<Path> blogs, ServerFacts server,
		Set<Path> admittedBy) {

	public SiteSettings beside(ServerFacts server) {
		return new SiteSettings(this.location, this.options, this.role, this.blogs, server, this.admittedBy);
	}

	/** The same for visitors who are on some lists of members. */
	public SiteSettings admittedBy(Set<Path> lists) {
		return new SiteSettings(this.location, this.options, this.role, this.blogs, this.server, lists);
	}

	/** Those of a site that is served below this one. */
	public SiteSettings below(Path location, Role role) {
		return new SiteSettings(location, this.options, role,
				(role instanceof Assets) ? List.of(this.location) : List.of(), this.server, this.admittedBy);
	}

	/** Runs its scripts, if they may run at all. */
	public @Nullable ScriptRunner runner() {
		return (this.role instanceof Hole) ? this.options.scripts().runner() : null;
	}

	public boolean isPhlog() {
		return this.role instanceof Phlog
				|| (this.role instanceof User user && !this.location.equals(user.access().root()));
	}

	public boolean isUsers() {
		return this.role instanceof User;
	}

	/** What a site is served as. */
	public sealed interface Role {

		/** What stands before the names of its files when the keeper is told of them. */
		default String label() {
			return "";
		}

	}

	/** A directory of files, which alone may have scripts and users. */
	public record Hole() implements Role {
	}

	/**
	 * A folder of posts.
	 *
	 * @param title the title that the keeper has given it
	 */
	public record Phlog(@Nullable String title, List<Path> assets) implements Role {
	}

	/**
	 * A directory of a phlog's pictures.
	 *
	 * @param label its name below the phlog
	 */
	public record Assets(String label) implements Role {
	}

	/**
	 * A directory of one of the machine's users, who is not trusted, or the phlog in it.
	 */
	public record User(String name, String label, ConfinedAccess access) implements Role {
	}

}
