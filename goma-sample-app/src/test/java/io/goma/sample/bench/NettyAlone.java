package io.goma.sample.bench;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultFileRegion;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import io.netty.channel.socket.DuplexChannel;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.channel.unix.Socket;
import io.netty.channel.unix.UnixChannel;
import io.netty.util.ReferenceCountUtil;
import reactor.netty.DisposableServer;
import reactor.netty.NettyPipeline;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;

/**
 * The limit's job on Reactor Netty, with goma's socket options and its way of closing:
 * what a request costs before any of goma's own work. Takes a port, a file and the
 * transport that Reactor Netty is expected to pick.
 */
@ChannelHandler.Sharable
@SuppressWarnings({ "FutureReturnValueIgnored", "deprecation" })
final class NettyAlone extends ChannelInboundHandlerAdapter {

	private static final ChannelOption<Integer> CORK = new IntegerUnixChannelOption("cork", 6, 3);

	private final Supplier<Object> reply;

	private NettyAlone(Path file) throws IOException {
		long size = Files.size(file);
		FileChannel open = FileChannel.open(file);
		ByteBuf bytes = Unpooled.directBuffer().writeBytes(Files.readAllBytes(file));
		this.reply = (size <= 64 * 1024) ? bytes::retainedDuplicate : () -> new DefaultFileRegion(open, 0, size) {
			@Override
			protected void deallocate() {
				// The file stays open for the next request.
			}
		};
	}

	public static void main(String[] args) throws IOException {
		NettyAlone handler = new NettyAlone(Path.of(args[1]));
		DisposableServer server = TcpServer.create()
			.runOn(LoopResources.create("netty", 1, false))
			.host("127.0.0.1")
			.port(Integer.parseInt(args[0]))
			.option(ChannelOption.SO_BACKLOG, 4096)
			.option(ChannelOption.RCVBUF_ALLOCATOR,
					new ServerChannelRecvByteBufAllocator().respectMaybeMoreData(false).maxMessagesPerRead(64))
			.childOption(ChannelOption.TCP_NODELAY, null)
			.doOnChannelInit((observer, channel, remote) -> channel.pipeline()
				.replace(NettyPipeline.ReactiveBridge, "reply", handler))
			.bindNow();
		if (!server.channel()
			.getClass()
			.getSimpleName()
			.toLowerCase(Locale.ROOT)
			.startsWith(args[2].replace("_", ""))) {
			System.out.println(args[2] + " cannot be had");
			System.exit(1);
		}
		server.channel().config().setOption(CORK, 1);
	}

	@Override
	public void channelActive(ChannelHandlerContext context) {
		context.channel().config().setAutoRead(true);
	}

	@Override
	public void channelRead(ChannelHandlerContext context, Object request) {
		ReferenceCountUtil.release(request);
		context.writeAndFlush(this.reply.get()).addListener((sent) -> {
			if (sent.isSuccess() && context.channel() instanceof UnixChannel unix) {
				((Socket) unix.fd()).shutdown(false, true);
			}
			else if (sent.isSuccess()) {
				((DuplexChannel) context.channel()).shutdownOutput();
			}
		});
	}

	@Override
	public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
		context.close();
	}

}
