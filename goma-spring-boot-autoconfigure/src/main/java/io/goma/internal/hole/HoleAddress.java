package io.goma.internal.hole;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

import io.goma.GopherRequest;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A selector, split where the hole begins.
 *
 * @param mount the selector of the root, with a leading slash unless it is empty, and no
 * trailing one
 * @param audience who asks, as far as that changes a menu
 */
public record HoleAddress(String mount, String path, Audience audience) {

	public static HoleAddress of(GopherRequest request, HoleOptions options) {
		Client client = Client.of(request);
		String selector = request.selector();
		int end = selector.length() - (selector.endsWith("/") ? 1 : 0) - request.rest().length();
		return new HoleAddress(
				(end <= 1 && selector.startsWith("/")) ? "" : normalMount(selector.substring(0, Math.max(end, 0))),
				request.rest(),
				new Audience(request.serverAddress().getHostString(), request.serverAddress().getPort(),
						options.properties().showDetails() && client.can(Ability.SAVES_BY_LABEL),
						client.can(Ability.READS_GEMTEXT), client.can(Ability.FOLLOWS_URLS)));
	}

	/** The root of a hole, for nobody in particular. */
	public static HoleAddress root(String mount) {
		return new HoleAddress(normalMount(mount), "", Audience.UNKNOWN);
	}

	/** Whether this reader gets gemtext as pages, with the rules of a capsule. */
	public boolean readsCapsule(HoleOptions options) {
		return this.audience.followsUrls() || options.isGemtextMenu(GemtextSyntax.INDEXES.get(0));
	}

	/** The same address, as a link in gemtext means it to any reader. */
	public HoleAddress inCapsule() {
		return new HoleAddress(this.mount, this.path,
				new Audience(this.audience.host(), this.audience.port(), false, true, true));
	}

	/** The user whose hole the path may be in, by its first piece. */
	public @Nullable String user() {
		int start = this.path.startsWith("~") ? 1 : (StringUtils.startsWithIgnoreCase(this.path, "%7E") ? 3 : 0);
		return (start == 0) ? null : PercentEncoding.decode(this.path.split("/", 2)[0].substring(start));
	}

	/** The same selector, split where that user's hole begins. */
	public HoleAddress withinUser(String user) {
		return new HoleAddress(userSelector(this.mount, user),
				(this.path + "/").split("/", 2)[1].replaceFirst("/$", ""), this.audience);
	}

	public static String userSelector(String mount, String user) {
		return mount + "/~" + PercentEncoding.VALUE.encode(user);
	}

	public HoleAddress withPath(String path) {
		return new HoleAddress(this.mount, path, this.audience);
	}

	/** The one spelling of a path in the hole, which listings use. */
	public HoleAddress along(List<HoleEntry> components) {
		return withPath(components.stream()
			.skip(1)
			.map((each) -> FileNames.selectorPiece(each.path()))
			.collect(Collectors.joining("/")));
	}

	public String selector() {
		return this.mount + "/" + this.path;
	}

	/**
	 * The path that a selector has in this hole, or null if it is not under the mount
	 * point.
	 */
	public @Nullable String pathOf(String selector) {
		return (selector + "/").startsWith(this.mount + "/") ? selector.substring(this.mount.length()) : null;
	}

	public static String normalMount(String selector) {
		String trimmed = StringUtils.trimTrailingCharacter(StringUtils.trimLeadingCharacter(selector, '/'), '/');
		return trimmed.isEmpty() ? "" : "/" + trimmed;
	}

	/**
	 * The pieces of a path, with {@code .} and {@code ..} applied; null if it climbs out.
	 */
	public static @Nullable List<String> pieces(String path) {
		List<String> pieces = new ArrayList<>();
		for (String piece : StringUtils.delimitedListToStringArray(path, "/")) {
			if (piece.equals("..")) {
				if (pieces.isEmpty()) {
					return null;
				}
				pieces.remove(pieces.size() - 1);
			}
			else if (!piece.isEmpty() && !piece.equals(".")) {
				pieces.add(piece);
			}
		}
		return pieces;
	}

	/**
	 * The selector of a path that is relative to this one. It never leaves the mount
	 * point.
	 */
	public String resolve(String relative) {
		String joined = this.path + "/" + relative;
		List<String> pieces = pieces(joined);
		while (pieces == null) {
			joined = "above/" + joined;
			pieces = pieces(joined);
		}
		return this.mount + "/" + String.join("/", pieces) + ((relative.endsWith("/") && !pieces.isEmpty()) ? "/" : "");
	}

	/**
	 * Who asks.
	 *
	 * @param host this server's host, as they know it; empty if that is not known
	 * @param bareLabels whether their client names a saved file after its label
	 * @param readsGemtext whether their client shows gemtext
	 * @param followsUrls whether their links are URLs, against which relative ones are
	 * resolved
	 */
	public record Audience(String host, int port, boolean bareLabels, boolean readsGemtext, boolean followsUrls) {

		static final Audience UNKNOWN = new Audience("", 0, false, false, false);

	}

}
