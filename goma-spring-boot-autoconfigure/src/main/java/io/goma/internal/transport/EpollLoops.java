package io.goma.internal.transport;

import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import reactor.netty.resources.LoopResources;

/** Event loops on epoll. */
final class EpollLoops extends NativeLoops {

	private EpollLoops(String threads, LoopResources nio) {
		super(threads + "-epoll", EpollIoHandler.newFactory(), nio);
	}

	/** Throws a {@link LinkageError} with the reason if epoll cannot be had. */
	static LoopResources create(String threads, LoopResources nio) {
		Epoll.ensureAvailability();
		return new EpollLoops(threads, nio);
	}

	@Override
	ServerChannel newListeningSocket() {
		return new EpollServerSocketChannel();
	}

}
