package io.goma.internal.transport;

import java.util.function.BooleanSupplier;

import io.goma.internal.execution.Admission;
import io.goma.internal.execution.ExecutionContext;

/**
 * What the connections of one event loop share.
 *
 * @param settings their listener's settings
 * @param draining whether it is stopping
 * @param execution how their requests run
 */
record ConnectionContext(ListenerSettings settings, TrafficCounters counters, Admission admission,
		BooleanSupplier draining, ExecutionContext execution) {
}
