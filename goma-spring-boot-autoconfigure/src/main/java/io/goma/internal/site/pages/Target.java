package io.goma.internal.site.pages;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.phlog.Posts;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.rules.Members;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.rules.SitePath;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * What a selector leads to.
 *
 * @param address the one spelling of its selector, without any path after a script's name
 * or any query
 * @param entry the file that makes it, or else its directory
 * @param query what followed a question mark, which only a script can take
 * @param answer the status to send, if it is one
 */
public record Target(Kind kind, Resolver site, SiteAddress address, SitePath path, Entry entry, @Nullable String query,
		@Nullable GeminiHeader answer) {

	/** Whether a visitor who follows a link to it gets anywhere. */
	public boolean opens() {
		return this.kind != Kind.REFUSED && (this.answer == null || !this.answer.isRefusal());
	}

	/** The list that a visitor must be on to get any further, if there is one. */
	public @Nullable Members members() {
		return Members.CLOSED.equals(this.answer) ? this.entry.members() : null;
	}

	/** The address of the directory that its relative links start from. */
	public SiteAddress directory() {
		return this.address.withPath(this.path.directory().text());
	}

	/**
	 * The address of the file that makes it, against which a Gemini client would resolve
	 * its links.
	 */
	public SiteAddress page() {
		boolean index = this.path.last().isDirectory() && !this.entry.isDirectory();
		return index ? this.address.below(FileNames.selectorPiece(this.entry.file().path())) : this.address;
	}

	/** The lists of the blog that it is in, if its site is one. */
	public @Nullable IndexPages index() {
		return IndexPages.of(this.entry, this.address);
	}

	/** The page of a blog that it is, or is the source of. */
	public @Nullable Post post() {
		return (index() != null) ? Posts.of((this.kind == Kind.MENU) ? this.path.last() : this.entry) : null;
	}

	/** The one link to it, however it was asked for. */
	public MenuItem item(String title) {
		IndexPages index = index();
		Post post = post();
		if (index != null && post != null) {
			return index.item(post);
		}
		Entry directory = this.path.directory().last();
		Entry page = (index == null && this.entry.equals(Menus.index(directory, false))) ? directory : this.path.last();
		String path = (this.kind == Kind.INDEX || this.kind == Kind.USERS) ? this.address.path() : page.target().path();
		return new MenuItem(type(), title, (path.isEmpty() && !this.address.mount().isEmpty()) ? this.address.mount()
				: this.address.withPath(path).selector());
	}

	/** The selectors by which browsers know it, whoever has asked. */
	public List<String> webSelectors() {
		Post post = post();
		if (post != null) {
			return List.of(this.address.withPath(post.path()).selector());
		}
		String selector = Stream.concat(Stream.of(item("").selector()), this.path.rest().stream())
			.collect(Collectors.joining("/"));
		boolean directory = this.kind != Kind.INDEX && this.kind != Kind.FEED && (this.path.last().isDirectory()
				|| this.entry.equals(Menus.index(this.path.directory().last(), false)));
		String other = directory ? StringUtils.trimTrailingCharacter(selector, '/') + "/"
				: (this.entry.isWebPage() ? selector.replaceFirst("\\.html$", "") : selector);
		Website website = Website.of(this.entry.tree().root());
		String base = this.address.mount() + ((website != null) ? website.address().base() : "");
		return Stream.of(selector, other)
			.flatMap((each) -> Stream.of(each, base + each.substring(this.address.mount().length())))
			.distinct()
			.toList();
	}

	/** The type of a link to it. */
	public ItemType type() {
		return switch (this.kind) {
			case FILE, SCRIPT -> ItemTypes.of(this.entry);
			case FEED -> ItemType.TEXT;
			default -> ItemType.MENU;
		};
	}

	/** How a target is answered. */
	public enum Kind {

		/** A file, as it is or without what it hides. */
		FILE,

		/** A gemtext file, for a reader who needs it as a menu. */
		GEMTEXT,

		/** A web site's page, for a reader who has no browser. */
		HTML,

		/** A gophermap or a listing. */
		MENU,

		/** A post or another page of a blog. */
		POST,

		/** One of a blog's lists. */
		INDEX,

		/** The list of a machine's users. */
		USERS,

		FEED,

		SCRIPT,

		/** A redirect, a prompt or a refusal that a file asks for. */
		STATUS,

		/**
		 * A directory whose page is withheld. A listing would show what its author did
		 * not choose to.
		 */
		REFUSED

	}

}
