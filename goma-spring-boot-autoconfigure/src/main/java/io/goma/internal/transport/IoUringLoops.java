package io.goma.internal.transport;

import io.netty.channel.ServerChannel;
import io.netty.channel.uring.IoUring;
import io.netty.channel.uring.IoUringIoHandler;
import io.netty.channel.uring.IoUringServerSocketChannel;
import reactor.netty.resources.LoopResources;

/** Event loops on io_uring. */
final class IoUringLoops extends NativeLoops {

	private IoUringLoops(String threads, LoopResources nio) {
		super(threads + "-io_uring", IoUringIoHandler.newFactory(), nio);
	}

	/** Throws a {@link LinkageError} with the reason if io_uring cannot be had. */
	static LoopResources create(String threads, LoopResources nio) {
		IoUring.ensureAvailability();
		return new IoUringLoops(threads, nio);
	}

	@Override
	ServerChannel newListeningSocket() {
		return new IoUringServerSocketChannel();
	}

}
