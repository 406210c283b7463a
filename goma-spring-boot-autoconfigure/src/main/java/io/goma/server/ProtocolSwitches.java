package io.goma.server;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import io.goma.internal.protocol.WireProtocol;
import io.goma.internal.protocol.gemini.GeminiProtocol;
import io.goma.internal.protocol.gemini.TitanProtocol;
import io.goma.internal.protocol.gopher.GopherProtocol;
import io.goma.internal.protocol.gopherplus.PlusProtocol;
import io.goma.internal.protocol.http.HttpProtocol;

import org.springframework.util.Assert;

/** The one list of protocols, and which of them a listener speaks. */
final class ProtocolSwitches {

	static final String GOPHER = "gopher";

	static final String HTTP = "http";

	static final String GEMINI = "gemini";

	private static final List<String> ALL = List.of(GOPHER, HTTP, GEMINI);

	private final Set<String> on = new HashSet<>(Set.of(GOPHER));

	private boolean titan;

	void set(String name, boolean spoken) {
		this.on.remove(name);
		if (spoken) {
			this.on.add(name);
		}
	}

	void setTitan(boolean titan) {
		this.titan = titan;
	}

	boolean hasTitan() {
		return this.titan && this.on.contains(GEMINI);
	}

	void setOnly(Collection<String> given) {
		List<String> names = given.stream().map((name) -> name.strip().toLowerCase(Locale.ROOT)).toList();
		Assert.isTrue(!names.isEmpty() && ALL.containsAll(names),
				() -> "'protocols' must be some of " + ALL + ", not " + given);
		ALL.forEach((name) -> set(name, names.contains(name)));
	}

	boolean hasGopher() {
		return this.on.contains(GOPHER);
	}

	boolean anyOn() {
		return !this.on.isEmpty();
	}

	boolean needsTls() {
		return this.on.equals(Set.of(GEMINI));
	}

	/**
	 * One scheme for each protocol in which a client can reach a site. A certificate on a
	 * port without Gopher is there for browsers.
	 */
	List<String> schemes(boolean tls, boolean tlsRequired, boolean unnamed) {
		return ALL.stream()
			.filter((name) -> this.on.contains(name) && (tls || !name.equals(GEMINI))
					&& (unnamed || tlsRequired || !name.equals(GOPHER)))
			.map((name) -> ((tlsRequired || (tls && !hasGopher())) && !name.equals(GEMINI)) ? name + "s" : name)
			.toList();
	}

	/**
	 * The last takes whatever is left: Gopher, to which any line is a selector, or else
	 * one that refuses it.
	 */
	List<WireProtocol> list() {
		List<WireProtocol> protocols = new ArrayList<>(List.of(new TitanProtocol(hasTitan())));
		if (this.on.contains(GEMINI)) {
			protocols.add(new GeminiProtocol(needsTls()));
		}
		protocols.add(new HttpProtocol(this.on.contains(HTTP)));
		protocols.addAll(this.on.contains(GOPHER) ? List.of(new PlusProtocol(), new GopherProtocol())
				: List.of(HttpProtocol.ALONE));
		return List.copyOf(protocols);
	}

}
