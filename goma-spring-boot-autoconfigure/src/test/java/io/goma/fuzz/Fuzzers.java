package io.goma.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

import io.goma.Content;
import io.goma.Form;
import io.goma.Gemtext;
import io.goma.GopherRequest;
import io.goma.Html;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Protocol;
import io.goma.ResourceModule;
import io.goma.Upload;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.reader.maps.Gophermap;
import io.goma.internal.page.reader.maps.Gph;
import io.goma.internal.page.reader.maps.MapLine;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.page.writer.GemtextWriter;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.Messages;
import io.goma.server.Exchange;
import io.goma.server.GopherServer;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;
import org.springframework.util.unit.DataSize;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The entry points for Jazzer. Each throws if its parser does, or if what comes out is
 * ill-formed.
 */
public final class Fuzzers {

	private static final Pattern MENU_LINE = Pattern
		.compile("[!-~][^\t\r\n\0]*+\t[^\t\r\n\0]*+\t[^\t\r\n\0]++\t[0-9]++(\t[+?])?");

	private static final Pattern NOT_OUR_MARKUP = Pattern.compile(
			"(?i)<(?!/?(?:a|blockquote|br|code|del|em|h[1-6r]|li|[ou]l|p|pre|strong|t(?:able|body|[dhr]|head))[ >])|href=\"\\s*(?:javascript|data):");

	private static final Form FORM = Form.builder()
		.line("user", "U")
		.password("password", "P")
		.textArea("a", "A")
		.choice("b", "B", "x")
		.checkbox("c", "C")
		.build();

	private static final Form FILE_FORM = Form.builder().hidden("v", "").textArea("a", "A").file("f", "F").build();

	private static final GopherServer SERVER = GopherServer
		.builder(DispatchTable.builder()
			.route(Route.of("/post", new Echo(FORM)).withMethod(Method.POST))
			.route(Route.of("/file", new Echo(FILE_FORM)).withMethod(Method.POST))
			.module("/*", new Echo(FORM))
			.build())
		.http(true)
		.gemini(true)
		.titan(true)
		.maxUploadSize(DataSize.ofBytes(768))
		.maxRequestSize(DataSize.ofBytes(512))
		.maxBodySize(DataSize.ofBytes(256))
		.build();

	private Fuzzers() {
	}

	private static void check(boolean holds, Object what) {
		if (!holds) {
			throw new AssertionError(what);
		}
	}

	private static void exchange(String prefix, byte[] input) throws IOException {
		ByteArrayOutputStream reply = new ByteArrayOutputStream();
		Exchange exchange = SERVER.exchange((prefix + new String(input, ISO_8859_1)).getBytes(ISO_8859_1), reply, null);
		exchange.error().ifPresent((error) -> {
			throw new AssertionError(error);
		});
		String text = reply.toString(UTF_8);
		if ((prefix + new String(input, ISO_8859_1)).regionMatches(true, 0, "titan://", 0, 8)) {
			check(text.matches("(?s)|[3-6][0-9] \\P{Cc}{1,1024}\r\n|20 text/gemini\r\n.*") && !text.startsWith("30 /"),
					text);
			return;
		}
		if (exchange.request().protocol() == Protocol.GEMINI) {
			// The only links are the page's own, and nothing is ever written.
			check(text.matches("(?s)|[13-6][0-9] \\P{Cc}{1,1024}\r\n|20 text/gemini\r\n.*")
					&& Set.of(Outcome.OK, Outcome.INPUT_NEEDED).contains(exchange.outcome()) == text
						.matches("(?s)[1-3].*")
					&& !exchange.path().contains("processForm"), text);
			check(text.replaceAll("(?ms)^```\n.*?^```\n", "")
				.lines()
				.filter((line) -> line.matches("(?s)(?:=>|#|>|\\* |```).*"))
				.count() <= 3, text);
			return;
		}
		switch (exchange.request().protocol()) {
			case GOPHER -> check(exchange.route().map((route) -> route.pattern().toString()).orElse("").equals("URL:")
					|| (text.endsWith("\r\n.\r\n")
							&& text.substring(0, text.length() - 3).lines().allMatch(MENU_LINE.asMatchPredicate())),
					text);
			case GOPHER_PLUS -> check(text.startsWith("+") || text.startsWith("--1\r\n"), text);
			default -> check(text.startsWith("HTTP/1.1 ")
					&& (!text.contains("Content-Type: text/html") || !text.contains("<script")), text);
		}
	}

	private static void wellFormed(List<MapLine> lines) {
		lines.forEach((line) -> check(MENU_LINE.matcher(line.item().toLine("h", 70)).matches(), line));
	}

	public static final class RequestLine {

		public static void fuzzerTestOneInput(byte[] input) throws IOException {
			if (input.length > 0) {
				exchange("", input);
			}
		}

		private RequestLine() {
		}

	}

	public static final class Blocks {

		public static void fuzzerTestOneInput(byte[] input) throws IOException {
			exchange("/\t+\t1\r\n", input);
			exchange("/file\tword\t+image/png\t1\r\n", input);
		}

		private Blocks() {
		}

	}

	public static final class Http {

		public static void fuzzerTestOneInput(byte[] input) throws IOException {
			exchange("GET / HTTP/1.0\r\n", input);
			exchange("POST /post HTTP/1.0\r\n", input);
		}

		private Http() {
		}

	}

	public static final class Gemini {

		public static void fuzzerTestOneInput(byte[] input) throws IOException {
			exchange("gemini://", input);
			exchange("gemini://127.0.0.1:7070/", (new String(input, ISO_8859_1) + "\r\n").getBytes(ISO_8859_1));
		}

		private Gemini() {
		}

	}

	public static final class Multipart {

		public static void fuzzerTestOneInput(byte[] input) throws IOException {
			exchange(
					"POST /file HTTP/1.0\r\nAccept: text/html\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: "
							+ input.length + "\r\n\r\n",
					input);
		}

		private Multipart() {
		}

	}

	public static final class Titan {

		public static void fuzzerTestOneInput(byte[] input) throws IOException {
			exchange("titan://127.0.0.1:7070/", input);
		}

		private Titan() {
		}

	}

	public static final class Patterns {

		public static void fuzzerTestOneInput(byte[] input) {
			String[] parts = (new String(input, UTF_8) + "\n").split("\n", 2);
			String selector = parts[1].strip();
			Route route;
			try {
				route = Route.of(parts[0], ResourceModule.missing());
			}
			catch (IllegalArgumentException ex) {
				check(ex.getMessage().startsWith("Selector pattern"), ex);
				return;
			}
			check(DispatchTable.builder()
				.route(route)
				.build()
				.match(selector)
				.map(DispatchTable.Match::bindings)
				.equals(route.pattern().match(selector)), route);
		}

		private Patterns() {
		}

	}

	public static final class Gophermaps {

		public static void fuzzerTestOneInput(byte[] input) {
			wellFormed(Gophermap.parse(DecodedText.of(input, UTF_8).lines(), true));
		}

		private Gophermaps() {
		}

	}

	public static final class Gphs {

		public static void fuzzerTestOneInput(byte[] input) {
			wellFormed(Gph.parse(DecodedText.of(input, UTF_8).lines()));
		}

		private Gphs() {
		}

	}

	/** Writes a page for each protocol. */
	private static void wellFormed(Menu menu) {
		menu.items().forEach((item) -> check(MENU_LINE.matcher(item.toLine("h", 70)).matches(), item));
		List<Block> blocks = InfoLines.read(menu.page().spaced());
		Destinations urls = (item) -> ItemUrls.url(item, InetSocketAddress.createUnresolved("h", 70));
		int fences = 0;
		int links = 0;
		for (String line : GemtextWriter.write(blocks, urls).split("\n", -1)) {
			fences += line.startsWith("```") ? 1 : 0;
			links += (fences % 2 == 0 && line.startsWith("=>")) ? 1 : 0;
		}
		check(fences % 2 == 0 && links == menu.items()
			.stream()
			.filter((item) -> item.type().isLink() && urls.url(item) != null)
			.count(), menu);
		String html = new HtmlWriter(urls, Messages.ENGLISH).write(blocks);
		check(!NOT_OUR_MARKUP.matcher(html).find(), html);
	}

	public static final class Gemtexts {

		public static void fuzzerTestOneInput(byte[] input) {
			wellFormed(Gemtext.toMenu(new String(input, UTF_8)));
		}

		private Gemtexts() {
		}

	}

	public static final class HtmlPages {

		public static void fuzzerTestOneInput(byte[] input) {
			wellFormed(Html.toMenu(new String(input, UTF_8), "https://example.org/a/b"));
		}

		private HtmlPages() {
		}

	}

	/** Puts all that the client sent into its reply. */
	private record Echo(Form fields) implements ResourceModule {

		@Override
		public Set<Method> allowedMethods(GopherRequest request) {
			return Set.of(Method.GET, Method.POST);
		}

		@Override
		public List<MimeType> contentTypesProvided(GopherRequest request) {
			return List.of(Menu.TYPE, MimeTypeUtils.TEXT_PLAIN);
		}

		@Override
		public String generateEtag(GopherRequest request) {
			return request.selector();
		}

		@Override
		public Form form(GopherRequest request) {
			return this.fields;
		}

		@Override
		public Content processForm(GopherRequest request) throws IOException {
			Upload file = request.upload("f").orElse(null);
			check(file == null || (file.inputStream().readAllBytes().length == file.size()
					&& file.name().matches("[^/\\\\\\p{Cc}]+")), file);
			return Menu.builder().info(request.answers() + request.bodyAsString()).build();
		}

		@Override
		public Content produceContent(GopherRequest request) {
			return Menu.builder()
				.paragraph(request.search().orElse(""))
				.search(request.selector(), request.rest())
				.url("u", request.rest())
				.build();
		}

	}

}
