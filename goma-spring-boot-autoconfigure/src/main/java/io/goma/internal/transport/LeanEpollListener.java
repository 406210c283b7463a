package io.goma.internal.transport;

import java.net.InetSocketAddress;
import java.net.SocketAddress;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import io.netty.channel.epoll.AbstractEpollServerChannel;
import io.netty.channel.epoll.EpollChannelConfig;
import io.netty.channel.epoll.LinuxSocket;
import io.netty.channel.unix.NativeInetAddress;
import io.netty.util.NetUtil;

/**
 * A listening socket whose connections are {@link LeanEpollConnection}s. It sets once
 * what they all inherit, and takes only the options that goma gives it.
 */
final class LeanEpollListener extends AbstractEpollServerChannel {

	private final Config config = new Config(this);

	LeanEpollListener() {
		super(LinuxSocket.newSocketStream(), false);
	}

	@Override
	public EpollChannelConfig config() {
		return this.config;
	}

	@Override
	protected void doBind(SocketAddress address) throws Exception {
		this.socket.setReuseAddress(this.config.reuseAddress);
		this.socket.setTcpNoDelay(true);
		super.doBind(address);
		this.socket.listen(this.config.backlog);
		this.active = true;
	}

	@Override
	protected Channel newChildChannel(int descriptor, byte[] remote, int offset, int length) throws Exception {
		LinuxSocket accepted = LinuxSocket.newSocket(descriptor);
		InetSocketAddress own = (InetSocketAddress) localAddress();
		return new LeanEpollConnection(accepted, own.getAddress().isAnyLocalAddress() ? accepted.localAddress() : own,
				NativeInetAddress.address(remote, offset, length));
	}

	private static final class Config extends EpollChannelConfig {

		private boolean reuseAddress;

		private int backlog = NetUtil.SOMAXCONN;

		Config(Channel channel) {
			super(channel, new ServerChannelRecvByteBufAllocator());
		}

		@Override
		public <T> boolean setOption(ChannelOption<T> option, T value) {
			if (option.equals(ChannelOption.SO_REUSEADDR)) {
				this.reuseAddress = (Boolean) value;
				return true;
			}
			if (option.equals(ChannelOption.SO_BACKLOG)) {
				this.backlog = (Integer) value;
				return true;
			}
			return super.setOption(option, value);
		}

	}

}
