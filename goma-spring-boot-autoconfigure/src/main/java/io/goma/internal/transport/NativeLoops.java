package io.goma.internal.transport;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.util.concurrent.FastThreadLocalThread;
import io.netty.util.concurrent.Future;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.NonBlocking;
import reactor.netty.FutureMono;
import reactor.netty.resources.LoopResources;

/**
 * Event loops on one native transport of Netty 4.2. Reactor Netty's own loops cannot be
 * told which one to take, since it picks once for the whole JVM.
 */
abstract class NativeLoops implements LoopResources {

	private final LoopResources nio;

	private final EventLoopGroup group;

	/**
	 * @param threads what the names of the threads start with
	 * @param nio the loops for a customizer that turns the native transport off
	 */
	NativeLoops(String threads, IoHandlerFactory handlers, LoopResources nio) {
		AtomicInteger count = new AtomicInteger();
		this.nio = nio;
		this.group = new MultiThreadIoEventLoopGroup(EventLoops.count(),
				(Runnable loop) -> new LoopThread(loop, threads + "-" + count.incrementAndGet()), handlers);
	}

	abstract ServerChannel newListeningSocket();

	@Override
	public EventLoopGroup onServer(boolean useNative) {
		return useNative ? this.group : this.nio.onServer(false);
	}

	// Reactor Netty asks for a ServerSocketChannel, and uses it only as a Channel.
	@Override
	@SuppressWarnings("unchecked")
	public <C extends Channel> C onChannel(Class<C> type, EventLoopGroup group) {
		return (type == ServerSocketChannel.class && group.equals(this.group)) ? (C) newListeningSocket()
				: LoopResources.super.onChannel(type, group);
	}

	@Override
	@SuppressWarnings("unchecked")
	public Mono<Void> disposeLater(Duration quietPeriod, Duration timeout) {
		return Mono.when(this.nio.disposeLater(quietPeriod, timeout),
				FutureMono.deferFuture(() -> (Future<Void>) this.group.shutdownGracefully(quietPeriod.toMillis(),
						timeout.toMillis(), TimeUnit.MILLISECONDS)));
	}

	/** Reactor refuses to block on such a thread, as it does on its own loops. */
	private static final class LoopThread extends FastThreadLocalThread implements NonBlocking {

		LoopThread(Runnable loop, String name) {
			super(loop, name);
			setDaemon(false);
		}

	}

}
