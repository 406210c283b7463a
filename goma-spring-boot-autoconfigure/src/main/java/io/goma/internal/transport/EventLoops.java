package io.goma.internal.transport;

import java.time.Duration;
import java.util.List;

import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.Transport;
import io.goma.internal.text.OptionalLibrary;
import io.netty.channel.Channel;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;

/**
 * One listener's event loops, on the transport that was named or on the best that can be
 * had.
 */
final class EventLoops {

	private static final Log logger = LogFactory.getLog(EventLoops.class);

	private static final String OPEN_EPOLL = "On the module path, pass --add-opens io.netty.transport.classes.epoll/io.netty.channel.epoll to goma's module.";

	private static final String TAKE_AUTO = "Set 'transport' to auto, which takes the best one that works here.";

	private static final boolean NETTY_4_2 = ClassUtils.isPresent("io.netty.channel.IoEventLoop",
			Channel.class.getClassLoader());

	private final Transport wanted;

	private final LoopResources reactors;

	/** Null if Reactor Netty's loops are used. */
	private final @Nullable LoopResources own;

	/** Throws {@link GomaConfigurationException} if a named transport cannot be had. */
	EventLoops(Transport wanted, String threads, boolean customized) {
		this.wanted = wanted;
		// Not daemons: they keep alive an application that has no web server.
		this.reactors = LoopResources.create(threads, count(), false);
		this.own = (wanted == Transport.AUTO) ? best(threads, customized) : create(wanted, threads, customized);
	}

	static int count() {
		return Runtime.getRuntime().availableProcessors();
	}

	/** epoll comes first because io_uring has no sendfile. */
	private @Nullable LoopResources best(String threads, boolean customized) {
		if (NETTY_4_2 && Sockets.LINUX && LoopResources.DEFAULT_NATIVE) {
			for (Transport transport : List.of(Transport.EPOLL, Transport.IO_URING)) {
				try {
					return create(transport, threads, customized);
				}
				catch (GomaConfigurationException ex) {
					logger.debug(ex.problem);
				}
			}
		}
		return null;
	}

	private @Nullable LoopResources create(Transport transport, String threads, boolean customized) {
		if (transport == Transport.NIO) {
			return null;
		}
		if (transport == Transport.IO_URING && !NETTY_4_2) {
			throw refusal(transport, "it needs Netty 4.2, which comes with Spring Boot 4", TAKE_AUTO, null);
		}
		OptionalLibrary library = (transport == Transport.EPOLL) ? OptionalLibrary.EPOLL : OptionalLibrary.IO_URING;
		if (!library.isPresent()) {
			throw refusal(transport, "its library is missing", "Add the dependency " + library.coordinates()
					+ " with your processor's classifier, such as linux-x86_64.", null);
		}
		if (!NETTY_4_2) {
			return null;
		}
		try {
			return (transport == Transport.EPOLL) ? EpollLoops.create(threads, this.reactors, customized)
					: IoUringLoops.create(threads, this.reactors);
		}
		catch (LinkageError | RuntimeException ex) {
			throw refusal(transport, NestedExceptionUtils.getMostSpecificCause(ex).getMessage(), TAKE_AUTO, ex);
		}
	}

	private static GomaConfigurationException refusal(Transport transport, @Nullable String reason, String cure,
			@Nullable Throwable cause) {
		return new GomaConfigurationException("The transport " + transport + " cannot be used: " + reason + ".", cure,
				cause);
	}

	/** Puts a server on these loops. */
	TcpServer run(TcpServer tcp) {
		if (this.own != null) {
			return tcp.runOn(this.own, true);
		}
		// Reactor Netty still chooses on other systems, and on Netty 4.1.
		boolean mayChoose = LoopResources.DEFAULT_NATIVE && !(NETTY_4_2 && Sockets.LINUX);
		return tcp.runOn(this.reactors, (this.wanted == Transport.AUTO) ? mayChoose : this.wanted != Transport.NIO);
	}

	/** Keeps a server, as its customizers left it, off an epoll that cuts replies. */
	TcpServer withWholeReplies(TcpServer tcp) {
		if (Sockets.canStayPolled() || !OptionalLibrary.EPOLL.isPresent() || !LoopResources.hasNativeSupport()
				|| !tcp.configuration().isPreferNative() || this.wanted == Transport.IO_URING) {
			return tcp;
		}
		if (this.wanted == Transport.EPOLL) {
			throw refusal(this.wanted, "it cannot be kept from cutting replies here", OPEN_EPOLL, null);
		}
		logger.info("Using the JDK's transport, since Netty's epoll cannot be kept from cutting replies here. "
				+ OPEN_EPOLL);
		return tcp.runOn(tcp.configuration().loopResources(), false);
	}

	/**
	 * Checks which transport a server came to be on, since a customizer may change it.
	 */
	void check(Channel listening) {
		String used = Sockets.transport(listening);
		if (this.wanted != Transport.AUTO && !used.equals(this.wanted.toString())) {
			throw refusal(this.wanted, "the server's event loops use " + used, TAKE_AUTO, null);
		}
		if (Sockets.isEpoll(listening) && !Sockets.canStayPolled()) {
			logger.warn("These event loops use epoll, which may cut the reply to a client that has shut its side. "
					+ OPEN_EPOLL);
		}
	}

	void stop(Duration patience) {
		((this.own != null) ? this.own : this.reactors).disposeLater(Duration.ZERO, patience).onErrorComplete().block();
	}

}
