package io.goma.internal.execution;

import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.WireRequest;

/**
 * A request that is over.
 *
 * @param result how it ended
 * @param bytesSent how much of the reply the network took
 * @param nanos the time from the whole request to the last byte of the reply
 */
public record CompletedRequest(WireRequest request, FlowResult result, long bytesSent, long nanos) {
}
