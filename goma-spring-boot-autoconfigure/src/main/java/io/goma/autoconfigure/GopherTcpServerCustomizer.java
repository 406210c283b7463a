package io.goma.autoconfigure;

import reactor.netty.tcp.TcpServer;

/**
 * Customizes the Reactor Netty server on which goma listens, for example to set socket
 * options. Define an implementation as a bean. Such beans apply in {@code @Order} to
 * every server that goma configures from properties, each time that it starts.
 *
 * <pre class="code">
 * &#064;Bean
 * GopherTcpServerCustomizer backlog() {
 *     return (server) -&gt; server.option(ChannelOption.SO_BACKLOG, 4096);
 * }
 * </pre>
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface GopherTcpServerCustomizer {

	/**
	 * Returns a changed server. Do not call {@code handle} or {@code secure} on it, since
	 * goma handles connections and TLS itself.
	 * @param server the server as goma and any earlier customizers have set it up, which
	 * is immutable
	 * @return the server to bind, never {@code null}
	 */
	TcpServer customize(TcpServer server);

}
