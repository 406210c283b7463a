package io.goma.autoconfigure;

import reactor.netty.tcp.TcpServer;

/** A bean that changes the Reactor Netty server behind every listener, at each start. */
@FunctionalInterface
public interface GopherTcpServerCustomizer {

	/**
	 * Changes the server.
	 * @param server the server as goma set it up
	 * @return the server to bind
	 */
	TcpServer customize(TcpServer server);

}
