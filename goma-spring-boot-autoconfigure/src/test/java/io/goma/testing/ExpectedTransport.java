package io.goma.testing;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import reactor.netty.DisposableServer;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

/**
 * Holds a test class to the transport that {@code -Dgoma.transport} names, so that a run
 * which is meant for one cannot pass on another.
 */
public class ExpectedTransport implements BeforeAllCallback {

	@Override
	public void beforeAll(ExtensionContext context) throws Exception {
		String expected = System.getProperty("goma.transport");
		if (expected == null) {
			return;
		}
		if (expected.equals("io_uring")) {
			Throwable cause = (Throwable) Class.forName("io.netty.channel.uring.IoUring")
				.getMethod("unavailabilityCause")
				.invoke(null);
			assumeFalse(cause != null && isKernels(cause), () -> "The kernel refuses io_uring: " + cause);
		}
		LoopResources loops = LoopResources.create("probe", 1, true);
		DisposableServer server = TcpServer.create().host("127.0.0.1").runOn(loops).bindNow();
		try {
			assertThat(server.channel().getClass().getSimpleName()).startsWithIgnoringCase(expected.replace("_", ""));
		}
		finally {
			server.disposeNow();
			loops.dispose();
		}
	}

	private static boolean isKernels(Throwable cause) {
		return String.valueOf(cause.getMessage()).matches("(?is).*(io_uring ring fd|kernel|only supported on Linux).*");
	}

}
