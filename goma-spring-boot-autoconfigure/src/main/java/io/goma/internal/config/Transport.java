package io.goma.internal.config;

import java.util.Locale;
import java.util.stream.Stream;

/** The way in which a listener drives its sockets. */
public enum Transport {

	/** The first of epoll, io_uring and NIO that can be had. */
	AUTO,

	/** Linux's io_uring, which takes a dependency of its own. */
	IO_URING,

	/** Linux's epoll. */
	EPOLL,

	/** The JDK's own, which works everywhere. */
	NIO;

	public static Transport named(String name) {
		return Stream.of(values())
			.filter((transport) -> transport.toString().equalsIgnoreCase(name))
			.findFirst()
			.orElseThrow(() -> new IllegalArgumentException("'transport' must be auto, io_uring, epoll or nio"));
	}

	@Override
	public String toString() {
		return name().toLowerCase(Locale.ROOT);
	}

}
