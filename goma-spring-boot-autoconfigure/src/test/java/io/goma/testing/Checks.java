package io.goma.testing;

import java.io.IOException;
import java.util.List;

import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;

/** The findings for one part of a site, as lines. */
public final class Checks {

	private Checks() {
	}

	public static List<String> of(String mount, DirectoryResource files) throws IOException {
		return lines(new SiteCheck().files(mount, files));
	}

	public static List<String> of(String mount, PhlogResource phlog) throws IOException {
		return lines(new SiteCheck().phlog(mount, phlog));
	}

	public static List<String> lines(SiteCheck check) throws IOException {
		return check.run().stream().map(Finding::toString).toList();
	}

}
