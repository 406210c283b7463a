package io.goma.internal.transport;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import reactor.netty.DisposableServer;
import reactor.netty.NettyPipeline;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;

/** One bound port, from its start to its stop, with the threads that serve it. */
public final class Listener {

	private static final Log logger = LogFactory.getLog(Listener.class);

	private static final int BACKLOG = 4096;

	private static final int ACCEPTS_PER_TURN = 64;

	private static final Duration PATIENCE = Duration.ofSeconds(5);

	final Settings settings;

	final Counters counters;

	final Admission admission;

	final Workers workers;

	private final Consumer<Completed> completions;

	private final Map<EventLoop, PerLoop> perLoop = new ConcurrentHashMap<>();

	private final LoopResources loops;

	private final DisposableServer server;

	private final InetSocketAddress address;

	volatile boolean draining;

	/** Binds the port, or throws Reactor Netty's ChannelBindException. */
	public Listener(Settings settings, Counters counters, Consumer<Completed> completions) {
		this.settings = settings;
		this.counters = counters;
		this.completions = completions;
		this.admission = new Admission(settings.limits());
		String threads = "goma-" + settings.name();
		this.workers = new Workers(threads, settings.limits(), settings.virtualThreads());
		// Not daemons: they keep alive an application that has no web server.
		this.loops = LoopResources.create(threads, Runtime.getRuntime().availableProcessors(), false);
		try {
			TcpServer tcp = acceptInBatches(TcpServer.create()).runOn(this.loops)
				.bindAddress(settings::address)
				.option(ChannelOption.SO_BACKLOG, BACKLOG)
				.childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
				// Netty sets this by itself, and once is enough.
				.childOption(ChannelOption.TCP_NODELAY, null)
				.doOnChannelInit((observer, channel, remote) -> accept(channel));
			for (UnaryOperator<TcpServer> customizer : settings.customizers()) {
				tcp = customizer.apply(tcp);
			}
			this.server = tcp.bindNow();
			Sockets.cork(this.server.channel(), true);
			Sockets.readFromTheStart(this.server.channel());
			this.address = (InetSocketAddress) this.server.address();
		}
		catch (RuntimeException ex) {
			stopLoops();
			throw ex;
		}
	}

	/**
	 * Left alone, Netty accepts one connection per turn of the loop, however long the
	 * turns are.
	 */
	@SuppressWarnings("deprecation") // The option's new name is not in Netty 4.1.
	private static TcpServer acceptInBatches(TcpServer tcp) {
		return tcp.option(ChannelOption.RCVBUF_ALLOCATOR,
				new ServerChannelRecvByteBufAllocator().respectMaybeMoreData(false)
					.maxMessagesPerRead(ACCEPTS_PER_TURN));
	}

	private void accept(Channel channel) {
		PerLoop shared = this.perLoop.get(channel.eventLoop());
		if (shared == null) {
			shared = new PerLoop(new Watch(channel.eventLoop()), new Handoff(channel.eventLoop(), this.workers));
			this.perLoop.put(channel.eventLoop(), shared);
		}
		Connection connection = new Connection(this, shared.watch(), shared.handoff());
		if (this.settings.customizers().isEmpty()) {
			// The bridge is there for callbacks such as doOnConnection, which only a
			// customizer adds.
			channel.pipeline().replace(NettyPipeline.ReactiveBridge, "goma", connection);
		}
		else {
			channel.pipeline().addBefore(NettyPipeline.ReactiveBridge, "goma", connection);
		}
	}

	public InetSocketAddress address() {
		return this.address;
	}

	void completed(Completed completed) {
		this.counters.sent.add(completed.bytesSent());
		try {
			this.completions.accept(completed);
		}
		catch (RuntimeException ex) {
			logger.error("An exchange listener failed", ex);
		}
	}

	/**
	 * Stops accepting, lets replies finish within the grace, and then resets what is
	 * left.
	 */
	public void stop(Duration grace) {
		try {
			this.server.channel().close().awaitUninterruptibly(PATIENCE.toMillis());
			this.draining = true;
			forEachConnection(Connection::hurry);
			long deadline = System.nanoTime() + grace.toNanos();
			while (this.counters.open.get() > 0 && deadline - System.nanoTime() > 0) {
				Thread.sleep(10);
			}
			if (this.counters.open.get() > 0) {
				logger.warn("Resetting " + this.counters.open + " connections that did not finish within "
						+ grace.toMillis() + " ms");
			}
			forEachConnection(Connection::abort);
			this.workers.stop();
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		finally {
			stopLoops();
		}
	}

	private void forEachConnection(Consumer<Connection> action) {
		this.perLoop.forEach((loop, shared) -> loop.submit(() -> shared.watch().forEach(action))
			.awaitUninterruptibly(PATIENCE.toMillis()));
	}

	private void stopLoops() {
		this.loops.disposeLater(Duration.ZERO, PATIENCE).onErrorComplete().block();
	}

	private record PerLoop(Watch watch, Handoff handoff) {
	}

}
