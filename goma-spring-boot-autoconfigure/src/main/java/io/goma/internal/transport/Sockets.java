package io.goma.internal.transport;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.NotYetConnectedException;
import java.util.concurrent.TimeUnit;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.nio.AbstractNioChannel;
import io.netty.channel.socket.DuplexChannel;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.channel.unix.RawUnixChannelOption;
import io.netty.channel.unix.Socket;
import io.netty.channel.unix.UnixChannel;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The socket calls that depend on whether the native transport is in use. */
final class Sockets {

	/** Linux's numbers for IPPROTO_TCP and TCP_CORK. */
	private static final ChannelOption<Integer> CORK = new IntegerUnixChannelOption("goma.cork", 6, 3);

	/** Where Linux's tcp_info has two times, in milliseconds ago. */
	private static final int LAST_DATA_SENT = 44;

	private static final int LAST_ACK_RECEIVED = 56;

	private static final ChannelOption<ByteBuffer> TCP_INFO = new RawUnixChannelOption("goma.tcpInfo", 6, 11,
			LAST_ACK_RECEIVED + Integer.BYTES);

	private static final boolean LINUX = "Linux".equals(System.getProperty("os.name"));

	private static final int EPOLLET = 1 << 31;

	private static final @Nullable Method SET_EPOLL_FLAG = findSetEpollFlag();

	private Sockets() {
	}

	/**
	 * Holds back a last partial packet, so that it leaves together with the FIN.
	 * Connections inherit this from their listener, which costs them no call.
	 */
	static void cork(Channel channel, boolean on) {
		if (LINUX && channel instanceof UnixChannel && channel.isOpen()) {
			channel.config().setOption(CORK, on ? 1 : 0);
		}
	}

	/**
	 * Keeps a half-closed connection able to write. Netty 4.2.20 takes a socket out of
	 * epoll when it waits for nothing, and cannot put it back, so the first write that
	 * has to wait resets the reply. A flag that is never cleared keeps it in; this one
	 * also keeps a hang-up from spinning.
	 */
	static void stayPolled(Channel channel) {
		if (SET_EPOLL_FLAG != null && SET_EPOLL_FLAG.getDeclaringClass().isInstance(channel) && channel.isOpen()) {
			ReflectionUtils.invokeMethod(SET_EPOLL_FLAG, channel, EPOLLET);
		}
	}

	/** Whether {@link #stayPolled} works, which it does not on the module path. */
	static boolean canStayPolled() {
		return SET_EPOLL_FLAG != null;
	}

	/** Goes by names, since an application may leave the native classes out. */
	static String transport(Class<?> channel) {
		String name = StringUtils.unqualify(channel.getPackageName());
		return name.equals("uring") ? "io_uring" : name;
	}

	private static @Nullable Method findSetEpollFlag() {
		try {
			Method method = Class
				.forName("io.netty.channel.epoll.AbstractEpollChannel", false, Channel.class.getClassLoader())
				.getDeclaredMethod("setFlag", int.class);
			return method.trySetAccessible() ? method : null;
		}
		catch (ReflectiveOperationException ex) {
			return null;
		}
	}

	/** Sets whether closing sends a reset in place of a FIN. */
	static void resetOnClose(Channel channel, boolean on) {
		if (channel.isOpen()) {
			channel.config().setOption(ChannelOption.SO_LINGER, on ? 0 : -1);
		}
	}

	/** Sends the FIN. Everything must have been written. */
	@SuppressWarnings("FutureReturnValueIgnored")
	static void shutdownOutput(Channel channel) {
		if (!(channel instanceof UnixChannel unix && unix.fd() instanceof Socket socket)) {
			((DuplexChannel) channel).shutdownOutput();
			return;
		}
		try {
			// Netty's own way builds a stack trace each time, which costs more than the
			// request.
			socket.shutdown(false, true);
		}
		catch (IOException | NotYetConnectedException ex) {
			channel.close();
		}
	}

	/**
	 * Whether the client has taken data this recently, as far as the kernel can tell. A
	 * send buffer of megabytes asks for more only when a third of it is free, and so
	 * hides a slow reader. The JDK's transport cannot ask, and tries to fill what room
	 * there is.
	 */
	static boolean hasDeliveredWithin(Channel channel, long nanos) {
		ByteBuffer tcp = (LINUX && channel instanceof UnixChannel && channel.isOpen())
				? channel.config().getOption(TCP_INFO) : null;
		if (tcp != null) {
			tcp.order(ByteOrder.nativeOrder());
			return Math.max(Integer.toUnsignedLong(tcp.getInt(LAST_DATA_SENT)),
					Integer.toUnsignedLong(tcp.getInt(LAST_ACK_RECEIVED))) < TimeUnit.NANOSECONDS.toMillis(nanos);
		}
		if (channel instanceof AbstractNioChannel nio) {
			nio.unsafe().forceFlush();
		}
		return false;
	}

}
