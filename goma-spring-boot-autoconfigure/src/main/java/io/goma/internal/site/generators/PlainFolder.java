package io.goma.internal.site.generators;

import java.util.function.Predicate;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.source.FieldSyntax;
import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.site.source.WrittenDate;
import org.jspecify.annotations.Nullable;

/**
 * A folder with no configuration. Its pages may have been written for any generator, so
 * the marks of each count.
 */
public final class PlainFolder extends Generator {

	private final boolean blog;

	public PlainFolder(DiskFile top, boolean blog) {
		super(top, Fields.NONE);
		this.blog = blog;
	}

	@Override
	public boolean isBlog() {
		return this.blog;
	}

	@Override
	public boolean isRepository() {
		return false;
	}

	@Override
	public boolean holdsPosts(DiskFile directory) {
		return true;
	}

	@Override
	public boolean isPage(DiskFile file) {
		SourceFormat format = SourceFormat.of(file.name());
		return (format == SourceFormat.HTML || format == SourceFormat.UNKNOWN)
				? header(file).hasFrontMatter()
						|| (format == SourceFormat.HTML && WrittenDate.inName(file.name()) != null)
				: format != SourceFormat.NONE;
	}

	@Override
	public @Nullable Problem whyLeftOut(DiskFile file, Predicate<DiskFile> isLinked) {
		if (!this.blog || isDirectory(file) || !isPage(file)) {
			return null;
		}
		if (path(file).stream()
			.anyMatch((name) -> name.startsWith("_") && !name.equals(Jekyll.POSTS) && !name.startsWith("_index."))) {
			return Jekyll.SPECIAL;
		}
		return (isJekylls(file) && !isIndex(file) && WrittenDate.inName(file.name()) == null) ? Jekyll.UNDATED : null;
	}

	private boolean isJekylls(DiskFile file) {
		return top().name().equals(Jekyll.POSTS) || path(file).contains(Jekyll.POSTS);
	}

	@Override
	public HiddenText.Liquid liquid(PageSource page) {
		if (isJekylls(top())) {
			return HiddenText.Liquid.EVERYWHERE;
		}
		return ((page.syntax() != null) ? page.syntax() == FieldSyntax.YAML : page.fields().all().isEmpty())
				? HiddenText.Liquid.OUTSIDE_CODE : HiddenText.Liquid.NOWHERE;
	}

	/**
	 * Hugo publishes the pages of a drafted section. Zola does not, and its sections have
	 * no date.
	 */
	@Override
	public boolean draftsWholeSection(Fields section) {
		return !section.has("date");
	}

	@Override
	public InBundle inBundle() {
		return this.blog ? InBundle.AS_A_FILE_IF_NAMED : InBundle.AS_A_PAGE;
	}

}
