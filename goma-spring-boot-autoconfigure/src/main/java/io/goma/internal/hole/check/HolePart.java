package io.goma.internal.hole.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

import io.goma.internal.hole.Findings;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.UserDirectories;
import io.goma.internal.hole.disk.ConfinedAccess;
import io.goma.internal.hole.scripts.CgiScript;
import io.goma.internal.hole.serving.EntryLoader;

/**
 * A hole in a site, with those of its users.
 *
 * @param mount the selector of its root
 * @param unpublished hears of what a publication rule withholds
 */
public record HolePart(Hole hole, String mount, Consumer<Path> unpublished) implements Site.Part {

	/** A hole whose drafts, if it has any, are a phlog's to name. */
	public HolePart(Hole hole, String mount) {
		this(hole, mount, (path) -> {
		});
	}

	@Override
	public boolean answers(HoleAddress address) throws IOException {
		UserDirectories users = this.hole.options.users();
		String user = address.user();
		ConfinedAccess access = (users != null && user != null) ? users.find(user) : null;
		if (user != null && access != null) {
			return MapCheck.target(new Hole(user, access, this.hole.options), address.withinUser(user)) != null;
		}
		return MapCheck.target(this.hole, address) != null
				|| (this.hole.options.scripts() != null && CgiScript.find(this.hole, address) != null)
				|| isMoved(address);
	}

	private boolean isMoved(HoleAddress address) throws IOException {
		GeminiHeader header = new EntryLoader(this.hole, Findings.NONE).headerOfMissing(address);
		return header != null && !header.isRefusal();
	}

	@Override
	public void check(HoleAddress root, Site site) throws IOException {
		HoleCheck.run(this.hole, root, site, this.unpublished);
		UserDirectories users = this.hole.options.users();
		for (String user : (users != null) ? users.homes() : List.<String>of()) {
			ConfinedAccess access = Objects.requireNonNull(users).find(user);
			if (access != null) {
				HoleCheck.run(new Hole(user, access, this.hole.options), root.withinUser(user), site, this.unpublished);
			}
			else if (users.hasCandidate(user)) {
				site.add("~" + user, 0, Problem.leftOut("left out",
						"Make it a directory and no link, owned by its user and open to everyone."));
			}
		}
	}

}
