package io.goma.internal.site.generators;

import java.util.Set;
import java.util.function.Predicate;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.source.Fields;

/**
 * A repository whose configuration cannot be read, so that any of its files may be
 * private.
 */
final class UnknownRepository extends Generator {

	private final Problem problem;

	UnknownRepository(DiskFile top, String reason) {
		super(top, Fields.NONE);
		this.problem = Problem.unsure(reason, "Mend the configuration, or serve the site that its generator builds.");
	}

	@Override
	public boolean holdsPosts(DiskFile directory) {
		return path(directory).stream().anyMatch(Set.of("content", Jekyll.POSTS)::contains);
	}

	@Override
	public boolean isPage(DiskFile file) {
		return false;
	}

	@Override
	public Problem whyLeftOut(DiskFile file, Predicate<DiskFile> isLinked) {
		return this.problem;
	}

}
