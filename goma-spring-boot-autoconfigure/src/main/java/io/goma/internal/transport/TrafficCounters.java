package io.goma.internal.transport;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** Running totals of one server. They outlive its restarts. */
public final class TrafficCounters {

	public final LongAdder accepted = new LongAdder();

	public final LongAdder received = new LongAdder();

	public final LongAdder sent = new LongAdder();

	public final AtomicInteger open = new AtomicInteger();

}
