package io.goma.internal.config;

import java.util.Locale;
import java.util.stream.Stream;

/** The way in which a listener drives its sockets. */
public enum Transport {

	/** epoll or kqueue if it can be had, and otherwise NIO. */
	AUTO,

	/** Linux's epoll. */
	EPOLL,

	/** The JDK's own, which works everywhere. */
	NIO;

	public static Transport named(String name) {
		return Stream.of(values())
			.filter((transport) -> transport.toString().equalsIgnoreCase(name))
			.findFirst()
			.orElseThrow(() -> new IllegalArgumentException("'transport' must be auto, epoll or nio"));
	}

	@Override
	public String toString() {
		return name().toLowerCase(Locale.ROOT);
	}

}
