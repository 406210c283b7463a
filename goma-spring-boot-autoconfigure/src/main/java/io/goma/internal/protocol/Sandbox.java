package io.goma.internal.protocol;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Method;
import io.goma.dispatch.Route;
import io.goma.internal.flow.FlowResult;
import org.jspecify.annotations.Nullable;

/**
 * Decides which content a browser must not run with the site's origin. Once an upload has
 * been stored, nothing tells it from the application's own files. So if any route may
 * take one, all content that could be one is kept apart.
 *
 * @param setting {@code goma.http.sandbox}, if it is set
 * @param intake the most that is known of any route
 */
public record Sandbox(@Nullable Boolean setting, FileIntake intake) {

	public static Sandbox of(@Nullable Boolean setting, List<Route> routes, boolean takesAnyBody) {
		return new Sandbox(setting,
				Stream
					.concat(routes.stream().map(FileIntake::of),
							Stream.of(takesAnyBody ? FileIntake.PERHAPS : FileIntake.NEVER))
					.max(Comparator.naturalOrder())
					.orElseThrow());
	}

	public boolean holds(FlowResult result) {
		Route route = result.route();
		if (result.facts().untrusted() || this.setting != null || route == null) {
			return result.facts().untrusted() || Boolean.TRUE.equals(this.setting);
		}
		if (result.facts().allowed().contains(Method.PUT)) {
			return true;
		}
		// A text is made by the application, and a site's scripts are its keeper's.
		return FileIntake.servesSite(route.resource().getClass()) ? this.intake == FileIntake.SURELY
				: (this.intake != FileIntake.NEVER && !(result.content() instanceof Content.Text));
	}

}
