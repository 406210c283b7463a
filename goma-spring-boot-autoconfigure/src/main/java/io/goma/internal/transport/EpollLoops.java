package io.goma.internal.transport;

import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import reactor.netty.resources.LoopResources;

/** Event loops on epoll. */
final class EpollLoops extends NativeLoops {

	private final boolean customized;

	private EpollLoops(String threads, LoopResources nio, boolean customized) {
		super(threads + "-epoll", EpollIoHandler.newFactory(), nio);
		this.customized = customized;
	}

	/** Throws a {@link LinkageError} with the reason if epoll cannot be had. */
	static LoopResources create(String threads, LoopResources nio, boolean customized) {
		Epoll.ensureAvailability();
		return new EpollLoops(threads, nio, customized);
	}

	/** A customizer may set any option, or expect Netty's classes. */
	@Override
	ServerChannel newListeningSocket() {
		return this.customized ? new EpollServerSocketChannel() : new LeanEpollListener();
	}

}
