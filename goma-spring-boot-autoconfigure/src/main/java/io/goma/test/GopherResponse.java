package io.goma.test;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.Protocol;
import io.goma.server.Exchange;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The response to a request that a {@link GopherTester} sent, with assertions that can be
 * chained. An assertion that fails throws an {@link AssertionError} that shows the start
 * of the response.
 *
 * <pre class="code">
 * tester.get("/").hasOutcome(Outcome.OK).hasItem(ItemType.TEXT, "About");
 * </pre>
 * <p>
 * If the resource threw an unexpected exception, any method that reads the content fails
 * the test with that exception as the cause. A test that expects such a failure calls
 * {@code hasOutcome(Outcome.ERROR)} first.
 *
 * @since 0.1.0
 */
public final class GopherResponse {

	private static final Pattern PLUS_HEADER = Pattern.compile("\\A[+-](-1|-2|[0-9]+)\r\n");

	private final byte[] bytes;

	private final @Nullable Exchange exchange;

	private boolean errorExpected;

	GopherResponse(byte[] bytes, @Nullable Exchange exchange) {
		this.bytes = bytes;
		this.exchange = exchange;
	}

	/** Returns the response as a client receives it, with any headers and framing. */
	public byte[] bytes() {
		if (!this.errorExpected && this.exchange != null && this.exchange.error().isPresent()) {
			throw new AssertionError("The request failed", this.exchange.error().get());
		}
		return this.bytes.clone();
	}

	/**
	 * Returns the response as UTF-8 text, with the headers of HTTP and Gemini but not
	 * that of Gopher+. If it ends in Gopher's line of one dot, that is removed, doubled
	 * dots are undone, and the lines are joined by {@code \n} with none after the last.
	 */
	public String text() {
		String text = new String(bytes(), UTF_8);
		if (this.exchange == null || this.exchange.request().protocol() == Protocol.GOPHER_PLUS) {
			text = PLUS_HEADER.matcher(text).replaceFirst("");
		}
		if (!("\r\n" + text).endsWith("\r\n.\r\n")) {
			return text;
		}
		return text.substring(0, text.length() - 3)
			.lines()
			.map((line) -> line.startsWith("..") ? line.substring(1) : line)
			.collect(Collectors.joining("\n"));
	}

	/** Asserts that the response is a Gopher menu, and returns an item for each line. */
	public List<MenuItem> menu() {
		check(new String(bytes(), UTF_8).endsWith(".\r\n"), "a menu, which ends in a dot line");
		return text().lines().map(this::item).toList();
	}

	private MenuItem item(String line) {
		String[] fields = line.split("\t", -1);
		check(fields.length >= 4 && fields[0].matches("(?s)[!-~].*") && fields[3].matches("[0-9]{1,5}"),
				"a menu, of which '" + line + "' is no line");
		MenuItem.Mark mark = (fields.length == 4) ? MenuItem.Mark.NONE
				: (fields[4].equals("?") ? MenuItem.Mark.FORM : MenuItem.Mark.PLUS);
		return new MenuItem(new ItemType(line.charAt(0)), fields[0].substring(1), fields[1], fields[2],
				Integer.parseInt(fields[3]), mark);
	}

	/**
	 * Finds a link by its label, so that the test can follow it. It works on a Gopher
	 * menu, a Gemini page and an HTML page.
	 *
	 * <pre class="code">
	 * tester.get(tester.get("/stories").selectorOf("Next page")).containsText("Oolong");
	 * </pre>
	 * @return the selector (path) of the first link that has the label. On a page from
	 * {@link GopherTester#gemini} or {@link GopherTester#html}, it is the link's URL,
	 * which is a path if it leads to this server
	 * @throws AssertionError if the response is not such a page, or has no link with the
	 * label
	 * @since 0.3.0
	 */
	public String selectorOf(String label) {
		Optional<String> link = LinkFinder.reads(new String(bytes(), UTF_8)) ? LinkFinder.find(text(), label)
				: menu().stream()
					.filter((item) -> item.type().isLink() && item.label().equals(label))
					.map(MenuItem::selector)
					.findFirst();
		check(link.isPresent(), "a link labelled '" + label + "'");
		return link.orElseThrow();
	}

	/** Returns the server's own record of the request, for other assertions. */
	public Exchange exchange() {
		Assert.state(this.exchange != null,
				"Outcomes and paths need the GopherServer: use connect(server) or inProcess(server)");
		return this.exchange;
	}

	/** Asserts how the request ended. */
	public GopherResponse hasOutcome(Outcome outcome) {
		this.errorExpected = outcome == Outcome.ERROR;
		return check(exchange().outcome() == outcome, "outcome " + outcome + ", not " + exchange().outcome());
	}

	/**
	 * Asserts that the {@link Exchange#path() path} through the flowchart has these nodes
	 * in this order, among any others.
	 */
	public GopherResponse passedThrough(String... nodes) {
		List<String> path = exchange().path();
		return check(path.stream().filter(Set.of(nodes)::contains).toList().equals(List.of(nodes)),
				"a path through " + List.of(nodes) + ", not " + path);
	}

	/** Asserts that the whole {@link #text() text} is this. */
	public GopherResponse hasText(String text) {
		return check(text().equals(text), "the text '" + text + "'");
	}

	/** Asserts that the {@link #text() text} contains this. */
	public GopherResponse containsText(String part) {
		return check(text().contains(part), "text containing '" + part + "'");
	}

	/** Asserts that the response is a menu with an item of this type and label. */
	public GopherResponse hasItem(ItemType type, String label) {
		return check(menu().stream().anyMatch((item) -> item.type().equals(type) && item.label().equals(label)),
				"an item of type " + type.code() + " labelled '" + label + "'");
	}

	/** A listener without HTTP sends a note in HTTP's form. */
	boolean isFromHttpServer() {
		String text = new String(this.bytes, UTF_8);
		return text.startsWith("HTTP/")
				&& !(text.startsWith("HTTP/1.1 400") && text.contains("\r\n\r\nThis is a Gopher server."));
	}

	boolean isKnownNotToBe(String scheme) {
		return this.exchange != null && !this.exchange.request().scheme().equals(scheme);
	}

	private GopherResponse check(boolean holds, String expected) {
		if (!holds) {
			throw new AssertionError(
					"Expected " + expected + ". The reply was:\n"
							+ StringUtils.truncate(new String(this.bytes, UTF_8), 2000),
					(this.exchange != null) ? this.exchange.error().orElse(null) : null);
		}
		return this;
	}

}
