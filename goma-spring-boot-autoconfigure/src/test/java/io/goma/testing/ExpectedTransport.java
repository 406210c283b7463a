package io.goma.testing;

import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.netty.channel.uring.IoUring;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

/**
 * Holds a test class to the transport that {@code -Dgoma.transport} names, so that a run
 * which is meant for one cannot pass on another.
 */
public class ExpectedTransport implements BeforeAllCallback {

	@Override
	public void beforeAll(ExtensionContext context) {
		String expected = System.getProperty("goma.transport");
		if (expected == null) {
			return;
		}
		if (expected.equals("io_uring")) {
			assumeIoUring();
		}
		try (GopherServer server = GopherServer.builder(DispatchTable.builder().build()).port(0).build().start()) {
			assertThat(server.transport()).isEqualTo(expected);
		}
	}

	/** Skips a test where the kernel refuses io_uring, and for no other reason. */
	public static void assumeIoUring() {
		String cause = String.valueOf(IoUring.unavailabilityCause());
		assumeFalse(cause.matches("(?is).*(io_uring ring fd|kernel|only supported on Linux).*"),
				() -> "The kernel refuses io_uring: " + cause);
	}

}
