package io.goma.internal.transport;

import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.Transport;
import io.netty.channel.socket.ServerSocketChannel;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;

/** Keeps a server on a transport that goma can use, and on the one that was named. */
final class TransportChoice {

	private static final Log logger = LogFactory.getLog(TransportChoice.class);

	private TransportChoice() {
	}

	/**
	 * Moves a server to the JDK's transport if the native one that Reactor Netty picks
	 * will not do.
	 */
	static TcpServer usable(TcpServer tcp, Transport wanted) {
		LoopResources loops = tcp.configuration().loopResources();
		String picked = Sockets.transport(
				loops.onChannelClass(ServerSocketChannel.class, loops.onServer(tcp.configuration().isPreferNative())));
		String cure = null;
		if (picked.equals("epoll") && !Sockets.canStayPolled()) {
			cure = "On the module path, pass --add-opens io.netty.transport.classes.epoll/io.netty.channel.epoll to goma's module.";
		}
		else if (picked.equals("io_uring")) {
			// Without sendfile, each slow reader of a file would hold a kernel thread.
			cure = "Take Netty's io_uring library off the class path, since Reactor Netty prefers it to epoll.";
		}
		if (wanted == Transport.EPOLL && (cure != null || !picked.equals("epoll"))) {
			throw new GomaConfigurationException("The transport epoll cannot be used here.", (cure != null) ? cure
					: "Set 'transport' to auto or, on Linux, add io.netty:netty-transport-native-epoll with your processor's classifier.",
					null);
		}
		if (cure == null) {
			return tcp;
		}
		logger.info("Using the JDK's transport in place of " + picked + ". " + cure);
		return tcp.runOn(loops, false);
	}

}
