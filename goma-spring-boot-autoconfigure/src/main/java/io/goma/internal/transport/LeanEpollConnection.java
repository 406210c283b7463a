package io.goma.internal.transport;

import java.io.IOException;
import java.net.SocketAddress;

import io.netty.channel.epoll.AbstractEpollStreamChannel;
import io.netty.channel.epoll.EpollChannelConfig;
import io.netty.channel.epoll.LinuxSocket;
import io.netty.channel.epoll.Native;

/**
 * An accepted socket that makes five system calls fewer than Netty's own: it does not ask
 * for its address, its send buffer or its linger time, inherits TCP_NODELAY, and joins
 * epoll ready to read.
 */
final class LeanEpollConnection extends AbstractEpollStreamChannel {

	private final LeanEpollConfig config = new LeanEpollConfig(this);

	private final SocketAddress local;

	private final SocketAddress remote;

	LeanEpollConnection(LinuxSocket socket, SocketAddress local, SocketAddress remote) throws IOException {
		// A channel that starts out active asks the kernel for its addresses.
		super(socket, false);
		this.active = true;
		this.local = local;
		this.remote = remote;
		// Reactor Netty turns this off next, which would clear the flag again.
		this.config.setAutoRead(false);
		setFlag(Native.EPOLLIN);
	}

	@Override
	public EpollChannelConfig config() {
		return this.config;
	}

	@Override
	protected SocketAddress localAddress0() {
		return this.local;
	}

	@Override
	protected SocketAddress remoteAddress0() {
		return this.remote;
	}

}
