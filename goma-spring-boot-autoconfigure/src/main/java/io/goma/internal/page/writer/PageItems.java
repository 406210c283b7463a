package io.goma.internal.page.writer;

import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Supplier;

import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * The list that {@link Menu#items} returns: a page's Gopher layout, made when it is first
 * read. It knows its page, so a builder that is given the list keeps the structure, and
 * the library reaches a menu's page with no public method for that.
 */
public final class PageItems extends AbstractList<MenuItem> implements RandomAccess {

	private final Page page;

	private volatile @Nullable List<MenuItem> items;

	private volatile List<Rendering> renderings = List.of();

	public PageItems(Page page) {
		this.page = page;
	}

	public static PageItems of(Menu menu) {
		return (PageItems) menu.items();
	}

	public static Menu menu(Page page) {
		return Menu.builder().items(new PageItems(page)).build();
	}

	public Page page() {
		return this.page;
	}

	/**
	 * The page in another format, which is written again only for another key. The last
	 * two are kept, for a page that is read in both of the other protocols.
	 */
	public byte[] rendered(Object key, Supplier<byte[]> writer) {
		List<Rendering> kept = this.renderings;
		for (Rendering rendering : kept) {
			if (rendering.key().equals(key)) {
				return rendering.bytes().array();
			}
		}
		Rendering made = new Rendering(key, ByteBuffer.wrap(writer.get()));
		this.renderings = kept.isEmpty() ? List.of(made) : List.of(made, kept.get(0));
		return made.bytes().array();
	}

	private List<MenuItem> items() {
		List<MenuItem> items = this.items;
		if (items == null) {
			items = GopherWriter.write(this.page);
			this.items = items;
		}
		return items;
	}

	@Override
	public MenuItem get(int index) {
		return items().get(index);
	}

	@Override
	public int size() {
		return items().size();
	}

	@Override
	public Iterator<MenuItem> iterator() {
		return items().iterator();
	}

	private record Rendering(Object key, ByteBuffer bytes) {
	}

}
