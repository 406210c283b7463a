package io.goma.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Protocol;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;

/**
 * Serves a gopherhole: files byte for byte, gophermaps and .gph files as menus, and other
 * directories as listings. Mount it on a pattern that ends in {@code *}. It runs no
 * scripts, and sends no dot file and nothing from outside its root. Changes show within a
 * second.
 *
 * <pre class="code">
 * &#064;Bean
 * &#064;GopherResource("/pub/*")
 * DirectoryResource pub() {
 *     return new DirectoryResource(Path.of("/srv/pub"));
 * }
 * </pre>
 */
public final class DirectoryResource implements ResourceFactory {

	private final Hole hole;

	private final Options options;

	private final Pages pages;

	private final PageCache cache;

	/**
	 * Serves a directory with the default options.
	 * @throws IllegalArgumentException if it is not a readable directory
	 */
	public DirectoryResource(Path root) {
		this(builder(root));
	}

	/**
	 * Serves a path or a {@code classpath:} location with the default options.
	 * @throws IllegalArgumentException if it is not a readable directory
	 */
	public DirectoryResource(String location) {
		this(builder(location));
	}

	private DirectoryResource(Builder builder) {
		this.hole = new Hole(builder.root);
		this.options = new Options(builder.dialect, builder.showDetails, builder.frameText);
		this.pages = new Pages(this.hole, this.options, new Findings.Logged());
		this.cache = new PageCache(builder.cacheSize.toBytes());
	}

	/** Starts a resource for a directory. */
	public static Builder builder(Path root) {
		return new Builder(root);
	}

	/**
	 * Starts a resource for a path or a {@code classpath:} location, which may be in a
	 * jar.
	 */
	public static Builder builder(String location) {
		return new Builder(Locations.toPath(location));
	}

	@Override
	public @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		// Attributes come with the abstract, which is read from the disk when asked for.
		return (request.method() != Method.HEAD) ? this.cache.fresh(Address.of(request)) : null;
	}

	@Override
	public ResourceModule init(GopherRequest request) throws IOException {
		Address address = Address.of(request);
		if (request.method() == Method.HEAD && request.protocol() == Protocol.GOPHER_PLUS) {
			List<Entry> way = this.pages.follow(address);
			if (way != null && way.get(way.size() - 1).isDirectory()) {
				return new LateMenu(this.hole, way.get(way.size() - 1), () -> this.cache.get(address, this.pages));
			}
		}
		Page page = this.cache.get(address, this.pages);
		if (page == null && request.search().isPresent()) {
			// Some clients send the question mark of a name as a tab.
			page = this.cache.get(new Address(address.mount(), address.path() + "?" + request.search().get()),
					this.pages);
		}
		return (page != null) ? page : ResourceModule.missing();
	}

	/**
	 * Walks the hole and reports each broken local link, and each script or command that
	 * is left out, as {@code file:line: what is wrong}.
	 * @param mount the selector that the root is served at, such as {@code /}
	 * @return the findings, in the order of the files
	 * @throws IOException if the root cannot be read
	 */
	public List<String> check(String mount) throws IOException {
		return new LinkCheck(this.hole, this.options, Address.normalMount(mount)).run();
	}

	@Override
	public String toString() {
		return "DirectoryResource[" + this.hole + "]";
	}

	/** How the lines of a gophermap are read. */
	public enum Dialect {

		/** A line that can be one of Gophernicus's directives is one. */
		GOPHERNICUS,

		/** Every line is an item or text. */
		PLAIN

	}

	/** Builds a {@link DirectoryResource}. */
	public static final class Builder {

		private final Path root;

		private Dialect dialect = Dialect.GOPHERNICUS;

		private boolean showDetails;

		private boolean frameText;

		private DataSize cacheSize = DataSize.ofMegabytes(32);

		private Builder(Path root) {
			this.root = root;
		}

		/** Sets how gophermaps are read. Default: as Gophernicus does. */
		public Builder dialect(Dialect dialect) {
			this.dialect = dialect;
			return this;
		}

		/** Sets whether listings show dates and sizes. Default: no. */
		public Builder showDetails(boolean showDetails) {
			this.showDetails = showDetails;
			return this;
		}

		/** Sets whether text files get RFC 1436 framing in plain Gopher. Default: no. */
		public Builder frameText(boolean frameText) {
			this.frameText = frameText;
			return this;
		}

		/**
		 * Sets the memory for menus and small files; 0 turns the cache off. Default: 32
		 * MB.
		 */
		public Builder cacheSize(DataSize cacheSize) {
			Assert.isTrue(!cacheSize.isNegative(), "'cacheSize' must not be negative");
			this.cacheSize = cacheSize;
			return this;
		}

		/**
		 * Builds the resource.
		 * @throws IllegalArgumentException if the root is not a readable directory
		 */
		public DirectoryResource build() {
			return new DirectoryResource(this);
		}

	}

}
