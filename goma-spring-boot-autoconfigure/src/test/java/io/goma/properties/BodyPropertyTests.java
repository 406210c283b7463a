package io.goma.properties;

import java.net.URLEncoder;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import io.goma.testing.Dice;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** Whatever bytes a write is acknowledged for are the bytes that its resource got. */
class BodyPropertyTests {

	private static final List<String> PIECES = List.of("hello", "a=b", "&", "=", "+", "%41", "%", " ", "\r\n", "\n",
			"\r", "\t", ".", "\0", "\u00ff", "\u00c3\u00a9", "body=", "q=", "user=", "{\"a\":1}", "1",
			"x".repeat(3000));

	private static final List<String> TYPES = List.of("X-No-Type: 1", Applications.FORM,
			Applications.FORM + "; charset=UTF-8", "Content-Type: APPLICATION/X-WWW-FORM-URLENCODED",
			"Content-Type: text/plain; charset=ISO-8859-1", "Content-Type: application/json",
			"Content-Type: application/octet-stream", "Content-Type: multipart/form-data; boundary=x");

	/**
	 * What a browser posts for a search box and for an upload's own form, as the manual
	 * says.
	 */
	private static final Pattern OWN_FORM = Pattern
		.compile("(?s)q=[^&]*|(?=(?:.*&)?body=)(?:(?:user|body)=[^&]*(?:&|\\z))+");

	@Test
	void whatIsAcknowledgedIsWhatWasSent() throws Exception {
		Members.application(Store.class).run((context) -> {
			Map<String, String> stored = context.getBean(Store.class).stored;
			Set<String> ways = new TreeSet<>();
			for (int round = 0; round < 1500; round++) {
				Dice dice = new Dice(round);
				String resource = dice.pick("open", "member", "anyone", "posted", "shared", "module", "route");
				String login = dice.pick("none", "basic", "certificate");
				Write write = write(dice, "/" + resource + "/" + round, login);
				String reply = Members.ask(context.getBean(GopherServer.class),
						login.equals("certificate") ? "friend" : "", write.request());
				boolean acknowledged = reply.matches("(?s)HTTP/1.1 20[14].*") || reply.contains("Done")
						|| reply.contains("Created");
				assertThat(stored.get(String.valueOf(round))).as("%s, with seed %d", write.request(), Dice.SEED)
					.isEqualTo(acknowledged ? write.content() : null);
				if (acknowledged) {
					ways.addAll(List.of(resource, login, write.way(), resource + " by " + login));
				}
			}
			assertThat(ways).contains("open", "posted", "shared", "module", "route", "member by basic",
					"member by certificate", "member by none", "anyone by none", "length", "chunks", "block", "dot",
					"form", "typed");
		});
	}

	private static Write write(Dice dice, String selector, String login) {
		String content = IntStream.range(0, dice.below(6))
			.mapToObj((i) -> dice.pick(PIECES))
			.collect(Collectors.joining());
		String basic = login.equals("basic") ? Members.basic("client") : "X: 1";
		boolean logsIn = selector.matches("/(member|anyone|posted|shared)/.*");
		String verb = (selector.startsWith("/posted") || (dice.oneIn(4) && !selector.matches("/(module|shared)/.*")))
				? "POST" : "PUT";
		String type = dice.pick(TYPES);
		String text = content.replaceAll("[^ -~]", "").strip() + "!";
		String way = dice.pick("length", "length", "chunks", "block", "dot", "form", "typed");
		if (verb.equals("POST") && OWN_FORM.matcher(content).matches()) {
			way = "block";
		}
		if (way.equals("form") && logsIn) {
			return new Write(way, Wire.http(verb, selector,
					"user=visitor&password=" + Members.password("visitor") + "&body=" + URLEncoder.encode(text, UTF_8),
					Applications.FORM, basic), text);
		}
		return switch (way) {
			case "block" -> new Write(way, selector + "\t+\t1\r\n+" + content.length() + "\r\n" + content, content);
			case "dot" -> new Write(way, selector + "\t+\t1\r\n+-1\r\n" + text + "\r\n.\r\n", text);
			case "typed" -> {
				String typed = text + dice.pick("", "", "\tmore");
				yield new Write(way, selector + "\t" + ((logsIn && (!login.equals("certificate") || dice.oneIn(2)))
						? "visitor " + Members.password("visitor") + " " : "") + typed + "\r\n", typed);
			}
			case "chunks" -> new Write(way,
					Wire.http(verb, selector, "", type, basic, "Transfer-Encoding: chunked") + Stream
						.of(content.substring(0, content.length() / 2), content.substring(content.length() / 2))
						.filter((chunk) -> !chunk.isEmpty())
						.map((chunk) -> Integer.toHexString(chunk.length()) + "\r\n" + chunk + "\r\n")
						.collect(Collectors.joining()) + "0\r\n\r\n",
					content);
			default -> new Write("length", Wire.http(verb, selector, content, type, basic), content);
		};
	}

	/** In both strings a character is a byte. */
	private record Write(String way, String request, String content) {
	}

	static class Store {

		final Map<String, String> stored = new ConcurrentHashMap<>();

		@GopherResource(value = "/open/{id}", method = Method.PUT)
		void open(String id, byte[] body) {
			this.stored.put(id, new String(body, ISO_8859_1));
		}

		@GopherResource(value = { "/member/{id}", "/shared/{id}" }, method = Method.PUT)
		@GopherResource(value = "/posted/{id}", method = Method.POST)
		void member(String id, Principal user, byte[] body) {
			open(id, body);
		}

		@GopherResource(value = "/anyone/{id}", method = Method.PUT)
		void anyone(String id, Optional<Principal> user, byte[] body) {
			open(id, body);
		}

		@GopherResource("/shared/{id}")
		String read(String id) {
			return id;
		}

		@Bean
		@GopherResource("/module/{id}")
		@GopherResource(value = "/route/{id}", method = Method.PUT)
		ResourceModule module() {
			return new ResourceModule() {
				@Override
				public Set<Method> allowedMethods(GopherRequest request) {
					return Set.of(Method.GET, Method.PUT);
				}

				@Override
				public void acceptContent(GopherRequest request) {
					open(request.binding("id"), request.body());
				}

				@Override
				public Content produceContent(GopherRequest request) {
					return Content.text("A page");
				}
			};
		}

	}

}
