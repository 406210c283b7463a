package io.goma.internal.site.serving;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.rules.Menus;
import org.jspecify.annotations.Nullable;

/**
 * A page as those need it who only ask about it. A Gopher+ client asks about every item
 * of a menu at once, and a search about every hit, so the page is read only if its
 * content is wanted.
 *
 * @param modified when its own file last changed
 * @param whole reads it
 */
record Summary(Target target, Instant modified, List<Locale> languages,
		Callable<Content> whole) implements ResourceModule {

	@Override
	public Instant lastModified(GopherRequest request) {
		return this.modified;
	}

	@Override
	public List<Locale> contentLanguages(GopherRequest request) {
		return this.languages;
	}

	@Override
	public @Nullable String description(GopherRequest request) {
		return descriptionOf(this.target);
	}

	@Override
	public Content produceContent(GopherRequest request) throws Exception {
		return this.whole.call();
	}

	static @Nullable String descriptionOf(Target target) {
		return target.site().<@Nullable String>read(() -> {
			Post post = (target.kind() == Target.Kind.POST) ? target.post() : null;
			List<String> lines = Menus.description(target.path().last());
			return (post != null && post.description() != null) ? post.description()
					: (lines.isEmpty() ? null : String.join("\n", lines));
		});
	}

	/**
	 * As in agate, a line of a {@code .meta} file that has no language takes away the
	 * usual one.
	 */
	static List<Locale> languagesOf(Target target) {
		GeminiHeader header = (target.kind() == Target.Kind.FILE || target.kind() == Target.Kind.GEMTEXT)
				? target.entry().header() : null;
		return (header != null) ? header.languages() : target.site().settings().options().languages();
	}

}
