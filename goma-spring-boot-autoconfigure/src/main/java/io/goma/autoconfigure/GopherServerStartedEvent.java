package io.goma.autoconfigure;

import org.springframework.context.ApplicationEvent;

import io.goma.server.GopherServer;

/** Published each time a {@link GopherServer} has started to listen. */
public final class GopherServerStartedEvent extends ApplicationEvent {

	GopherServerStartedEvent(GopherServer server) {
		super(server);
	}

	/** The server that started. */
	public GopherServer getServer() {
		return (GopherServer) getSource();
	}

}
