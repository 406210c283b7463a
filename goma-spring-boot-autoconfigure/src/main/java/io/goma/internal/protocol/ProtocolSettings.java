package io.goma.internal.protocol;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

import io.goma.ErrorRenderer;
import io.goma.Feed;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Reply;
import io.goma.dispatch.Route;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.flow.BadInputException;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.writer.AtomWriter;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.unit.DataSize;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * What the requests and replies of one listener have in common.
 *
 * @param protocols the protocols, in the order they are offered a request; the last takes
 * any
 * @param plainGopher whether Gopher is answered without TLS
 * @param engine finds the route of a selector
 * @param site whose routes those are. Until a request is whole, the first site's, since
 * only that one can take a body
 * @param errors how refusals look
 * @param admin the administrator's mail address
 * @param frameText whether plain Gopher text is framed as in RFC 1436
 * @param properties those of the listener
 * @param stylesheet the URL of the site's own style sheet
 */
public record ProtocolSettings(List<WireProtocol> protocols, boolean plainGopher, FlowEngine engine, VirtualHost site,
		ErrorRenderer errors, String admin, boolean frameText, ServerProperties properties, Dialogs dialogs,
		@Nullable String stylesheet, Sandbox sandbox) {

	/** The code of the sentence that says why typed text cannot be written. */
	public static final String NOT_UTF_8 = "refusal.charset";

	/** That of Gopher and Gopher+ clients. */
	public Charset charset() {
		return this.properties.charset();
	}

	/** The most bytes in a request line, and in HTTP headers. */
	public int maxRequestSize() {
		return (int) this.properties.maxRequestSize().toBytes();
	}

	/** What a visitor is told of the largest file. */
	public String uploadLimit(FlowResult result) {
		DataSize limit = this.properties.maxUploadSize();
		return (limit.toMegabytes() > 0 && limit.toKilobytes() % 1024 == 0)
				? result.say("hint.megabytes", limit.toMegabytes()) : result.say("hint.kilobytes", limit.toKilobytes());
	}

	/** Asks no resource. */
	public Optional<Route> route(String selector) {
		return this.engine.route(this.site, selector);
	}

	private ProtocolSettings with(VirtualHost site, ErrorRenderer errors) {
		return new ProtocolSettings(this.protocols, this.plainGopher, this.engine, site, errors, this.admin,
				this.frameText, this.properties, this.dialogs, this.stylesheet, this.sandbox);
	}

	public FileIntake intake(String selector) {
		return route(selector).map(FileIntake::of).orElse(FileIntake.NEVER);
	}

	/**
	 * Renders a result. If that fails, renders the failure, with no code of the user's.
	 */
	public Rendered render(WireRequest request, FlowResult result, Map<String, FlowResult> lookups) {
		FlowResult failed;
		try {
			return new Rendered(result, request.render(forItsReader(result), lookups,
					result.peer().hosts().areSeveral() ? with(result.peer().site(), this.errors) : this));
		}
		catch (Throwable ex) {
			failed = result.failed(ex);
		}
		ProtocolSettings plain = with(result.peer().site(), ProtocolSettings::defaultError);
		try {
			return new Rendered(failed, request.render(failed, lookups, plain));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	/** Gives a page its visitor's language, and a feed its reader's URLs. */
	private static FlowResult forItsReader(FlowResult result) {
		GopherRequest request = result.request();
		if (result.content() instanceof Feed feed) {
			return result.with(
					Reply.of(
							new AtomWriter(
									AtomWriter.urls(request.scheme(), request.serverAddress(), Client.root(request),
											result.client().can(Ability.FOLLOWS_URLS)),
									request.messages(), InfoLines::read)
								.write(feed, request.selector(), AtomWriter.site("", result.peer().serverHost()),
										Urls.path(Urls.decoded(request.selector())), feed.title())));
		}
		return (result.content() instanceof Menu) ? result.with(result.translated()) : result;
	}

	/**
	 * Reads the answers that a Gopher+ client has typed.
	 * @throws BadInputException if they are not in the listener's charset
	 */
	public String decode(byte[] bytes) {
		if (!isInCharset(bytes)) {
			throw new BadInputException(NOT_UTF_8);
		}
		return new String(bytes, charset());
	}

	public boolean isInCharset(byte[] bytes) {
		return !charset().equals(UTF_8) || Texts.isUtf8(bytes);
	}

	/** A selector may be UTF-8 on any listener, where a client has percent-decoded it. */
	String decodeLine(byte[] line) {
		int tab = IntStream.range(0, line.length).filter((i) -> line[i] == '\t').findFirst().orElse(line.length);
		byte[] selector = Arrays.copyOf(line, tab);
		return (charset().equals(UTF_8) ? Texts.decode(selector) : DecodedText.of(selector, charset()).text())
				+ new String(line, tab, line.length - tab, charset());
	}

	/**
	 * The URL of an item, which is a path if it is on this server, or null if it has no
	 * safe one.
	 */
	public @Nullable String url(MenuItem item, InetSocketAddress server) {
		return (ItemUrls.isHere(item, server) && !ItemUrls.isTerminal(item)) ? location(item.selector())
				: ItemUrls.url(item, server);
	}

	/**
	 * Where a link to a selector leads: its path, or its address if that is safe to link
	 * to.
	 */
	public @Nullable String location(String selector) {
		return Urls.isUrlSelector(selector) ? Urls.allowedUrl(selector) : path(selector);
	}

	/**
	 * The escapes of a selector become those of its path, unless they are part of a
	 * pattern's own text.
	 */
	public String path(String selector) {
		String decoded = Urls.decoded(selector);
		return Urls.path((decoded.equals(selector) || route(selector).equals(route(decoded))) ? decoded : selector);
	}

	/** Whether text sent to this selector would change something. */
	public boolean writes(String selector) {
		return route(selector).filter((route) -> route.method().isWrite()).isPresent();
	}

	/** Whether text sent to this selector would delete something. */
	public boolean deletes(String selector) {
		return route(selector).filter((route) -> route.method() == Method.DELETE).isPresent();
	}

	/** How a refusal looks unless the user says otherwise. */
	public static Menu defaultError(Reply refusal) {
		return Menu.builder().error(refusal.message()).build();
	}

	/**
	 * A response, and what it tells of.
	 *
	 * @param result the result, which is a failure if rendering failed
	 */
	public record Rendered(FlowResult result, Response response) {
	}

}
