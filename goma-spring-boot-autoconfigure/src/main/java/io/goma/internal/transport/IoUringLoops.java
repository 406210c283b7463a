package io.goma.internal.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.uring.IoUring;
import io.netty.channel.uring.IoUringBufferRingConfig;
import io.netty.channel.uring.IoUringChannelOption;
import io.netty.channel.uring.IoUringFixedBufferRingAllocator;
import io.netty.channel.uring.IoUringIoHandler;
import io.netty.channel.uring.IoUringIoHandlerConfig;
import io.netty.channel.uring.IoUringServerSocketChannel;
import reactor.netty.resources.LoopResources;

/**
 * Event loops on io_uring. Where the kernel can, each loop lends it a ring of buffers, so
 * that one submission does all of a connection's reading.
 */
final class IoUringLoops extends NativeLoops {

	private static final short RING = 1;

	private static final short BUFFERS = 256;

	private static final int BUFFER_SIZE = 2048;

	private IoUringLoops(String threads, LoopResources nio) {
		super(threads + "-io_uring", handlers(), nio);
	}

	/** Throws a {@link LinkageError} with the reason if io_uring cannot be had. */
	static LoopResources create(String threads, LoopResources nio) {
		IoUring.ensureAvailability();
		return new IoUringLoops(threads, nio);
	}

	private static IoHandlerFactory handlers() {
		IoUringIoHandlerConfig config = new IoUringIoHandlerConfig();
		if (IoUring.isRegisterBufferRingSupported()) {
			config.setBufferRingConfig(IoUringBufferRingConfig.builder()
				.bufferGroupId(RING)
				.bufferRingSize(BUFFERS)
				.batchSize(BUFFERS / 2)
				.allocator(new IoUringFixedBufferRingAllocator(BUFFER_SIZE))
				.build());
		}
		return IoUringIoHandler.newFactory(config);
	}

	@Override
	ServerChannel newListeningSocket() {
		ServerChannel listening = new IoUringServerSocketChannel();
		if (IoUring.isRegisterBufferRingSupported()) {
			listening.pipeline().addFirst(new ReadFromTheRing());
		}
		return listening;
	}

	/** A child option would also reach the loops of a customizer, which have no ring. */
	private static final class ReadFromTheRing extends ChannelInboundHandlerAdapter {

		@Override
		public void channelRead(ChannelHandlerContext context, Object accepted) {
			((Channel) accepted).config().setOption(IoUringChannelOption.IO_URING_BUFFER_GROUP_ID, RING);
			context.fireChannelRead(accepted);
		}

	}

}
