package io.goma.testing;

import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import static org.assertj.core.api.Assertions.assertThat;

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

		try (GopherServer server = GopherServer.builder(DispatchTable.builder().build()).port(0).build().start()) {
			assertThat(server.transport()).isEqualTo(expected);
		}
	}

}
