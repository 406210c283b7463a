package io.goma.autoconfigure;

import org.springframework.context.ApplicationEvent;

import io.goma.server.GopherServer;

/**
 * The application event that is published each time {@link GopherServers} has started a
 * {@link GopherServer}. An application with several servers gets one event for each.
 *
 * @since 0.1.0
 */
public final class GopherServerStartedEvent extends ApplicationEvent {

	GopherServerStartedEvent(GopherServer server) {
		super(server);
	}

	/**
	 * Returns the server that has started.
	 * @return the running server, whose {@link GopherServer#port() port} is now known
	 * even if it was configured as 0
	 */
	public GopherServer getServer() {
		return (GopherServer) getSource();
	}

}
