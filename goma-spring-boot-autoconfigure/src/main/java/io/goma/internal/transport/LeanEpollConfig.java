package io.goma.internal.transport;

import java.io.IOException;

import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelOption;
import io.netty.channel.MessageSizeEstimator;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.epoll.EpollChannelConfig;
import io.netty.channel.socket.SocketChannelConfig;

/**
 * The options of a {@link LeanEpollConnection}. Netty allows half-closure only to a
 * {@link SocketChannelConfig}, so this is one, but it refuses the socket options that
 * goma does not use. A server with a customizer, which might use them, gets Netty's
 * channels.
 */
final class LeanEpollConfig extends EpollChannelConfig implements SocketChannelConfig {

	private boolean allowHalfClosure;

	LeanEpollConfig(Channel channel) {
		super(channel);
	}

	@Override
	public <T> boolean setOption(ChannelOption<T> option, T value) {
		if (option.equals(ChannelOption.ALLOW_HALF_CLOSURE)) {
			setAllowHalfClosure((Boolean) value);
			return true;
		}
		if (option.equals(ChannelOption.SO_LINGER)) {
			setSoLinger((Integer) value);
			return true;
		}
		return super.setOption(option, value);
	}

	@Override
	public boolean isAllowHalfClosure() {
		return this.allowHalfClosure;
	}

	@Override
	public LeanEpollConfig setAllowHalfClosure(boolean on) {
		this.allowHalfClosure = on;
		return this;
	}

	@Override
	public LeanEpollConfig setSoLinger(int seconds) {
		try {
			socket().setSoLinger(seconds);
			return this;
		}
		catch (IOException ex) {
			throw new ChannelException(ex);
		}
	}

	// The interface narrows the result of these.

	@Override
	public LeanEpollConfig setConnectTimeoutMillis(int millis) {
		super.setConnectTimeoutMillis(millis);
		return this;
	}

	@Override
	@Deprecated
	public LeanEpollConfig setMaxMessagesPerRead(int count) {
		super.setMaxMessagesPerRead(count);
		return this;
	}

	@Override
	public LeanEpollConfig setWriteSpinCount(int count) {
		super.setWriteSpinCount(count);
		return this;
	}

	@Override
	public LeanEpollConfig setAllocator(ByteBufAllocator allocator) {
		super.setAllocator(allocator);
		return this;
	}

	@Override
	public LeanEpollConfig setRecvByteBufAllocator(RecvByteBufAllocator allocator) {
		super.setRecvByteBufAllocator(allocator);
		return this;
	}

	@Override
	public LeanEpollConfig setAutoRead(boolean on) {
		super.setAutoRead(on);
		return this;
	}

	@Override
	public LeanEpollConfig setAutoClose(boolean on) {
		super.setAutoClose(on);
		return this;
	}

	@Override
	public LeanEpollConfig setMessageSizeEstimator(MessageSizeEstimator estimator) {
		super.setMessageSizeEstimator(estimator);
		return this;
	}

	@Override
	public LeanEpollConfig setWriteBufferWaterMark(WriteBufferWaterMark marks) {
		super.setWriteBufferWaterMark(marks);
		return this;
	}

	// Neither goma nor Netty calls these.

	@Override
	public int getSoLinger() {
		throw new UnsupportedOperationException();
	}

	@Override
	public boolean isTcpNoDelay() {
		throw new UnsupportedOperationException();
	}

	@Override
	public LeanEpollConfig setTcpNoDelay(boolean on) {
		throw new UnsupportedOperationException();
	}

	@Override
	public int getSendBufferSize() {
		throw new UnsupportedOperationException();
	}

	@Override
	public LeanEpollConfig setSendBufferSize(int size) {
		throw new UnsupportedOperationException();
	}

	@Override
	public int getReceiveBufferSize() {
		throw new UnsupportedOperationException();
	}

	@Override
	public LeanEpollConfig setReceiveBufferSize(int size) {
		throw new UnsupportedOperationException();
	}

	@Override
	public boolean isKeepAlive() {
		throw new UnsupportedOperationException();
	}

	@Override
	public LeanEpollConfig setKeepAlive(boolean on) {
		throw new UnsupportedOperationException();
	}

	@Override
	public int getTrafficClass() {
		throw new UnsupportedOperationException();
	}

	@Override
	public LeanEpollConfig setTrafficClass(int trafficClass) {
		throw new UnsupportedOperationException();
	}

	@Override
	public boolean isReuseAddress() {
		throw new UnsupportedOperationException();
	}

	@Override
	public LeanEpollConfig setReuseAddress(boolean on) {
		throw new UnsupportedOperationException();
	}

	@Override
	public LeanEpollConfig setPerformancePreferences(int connectionTime, int latency, int bandwidth) {
		throw new UnsupportedOperationException();
	}

}
