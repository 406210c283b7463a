package io.goma.internal.execution;

import java.time.Duration;

/** The limits of one listener, which {@code GopherServerBuilder} describes. */
public record Limits(Duration readTimeout, Duration responseTimeout, Duration writeTimeout, int maxConnections,
		int maxConnectionsPerAddress, int maxRequestsPerSecond, boolean limitLoopback, long maxBufferedBytes,
		int maxThreads, int maxQueued) {
}
