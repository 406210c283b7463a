package io.goma.internal.transport;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

import io.goma.internal.config.Transport;
import io.goma.internal.execution.Admission;
import io.goma.internal.execution.BatchingExecutor;
import io.goma.internal.execution.CompletedRequest;
import io.goma.internal.execution.Deadlines;
import io.goma.internal.execution.ExecutionContext;
import io.goma.internal.execution.RequestObservation;
import io.goma.internal.execution.WorkerPool;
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

	private final ListenerSettings settings;

	private final TrafficCounters counters;

	private final Admission admission;

	private final WorkerPool workers;

	private final Consumer<CompletedRequest> reports;

	private final Map<EventLoop, ConnectionContext> perLoop = new ConcurrentHashMap<>();

	private final LoopResources loops;

	private final DisposableServer server;

	private final InetSocketAddress address;

	private volatile boolean draining;

	/**
	 * Binds the port, or throws Reactor Netty's ChannelBindException or a configuration
	 * error.
	 */
	public Listener(ListenerSettings settings, TrafficCounters counters, Consumer<CompletedRequest> reports) {
		this.settings = settings;
		this.counters = counters;
		this.reports = reports;
		this.admission = new Admission(settings.properties());
		String threads = "goma-" + settings.name();
		this.workers = WorkerPool.start(threads, settings.properties(), settings.virtualThreads());
		Transport transport = settings.properties().transport();
		// Not daemons: they keep alive an application that has no web server.
		this.loops = LoopResources.create(threads, Runtime.getRuntime().availableProcessors(), false);
		try {
			TcpServer tcp = acceptInBatches(TcpServer.create())
				.runOn(this.loops,
						transport == Transport.EPOLL || (transport == Transport.AUTO && LoopResources.DEFAULT_NATIVE))
				.bindAddress(settings::address)
				.option(ChannelOption.SO_BACKLOG, BACKLOG)
				.childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
				// Netty sets this by itself, and once is enough.
				.childOption(ChannelOption.TCP_NODELAY, null)
				.doOnChannelInit((observer, channel, remote) -> accept(channel));
			for (UnaryOperator<TcpServer> customizer : settings.customizers()) {
				tcp = customizer.apply(tcp);
			}
			this.server = TransportChoice.usable(tcp, transport).bindNow();
		}
		catch (RuntimeException ex) {
			stopLoops();
			throw ex;
		}
		this.address = (InetSocketAddress) this.server.address();
		Sockets.cork(this.server.channel(), true);
	}

	private void stopLoops() {
		this.loops.disposeLater(Duration.ZERO, PATIENCE).onErrorComplete().block();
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
		ConnectionContext shared = this.perLoop.get(channel.eventLoop());
		Connection connection = new Connection(
				(shared != null) ? shared : this.perLoop.computeIfAbsent(channel.eventLoop(), this::share));
		if (this.settings.customizers().isEmpty()) {
			// The bridge is there for callbacks such as doOnConnection, which only a
			// customizer adds.
			channel.pipeline().replace(NettyPipeline.ReactiveBridge, "goma", connection);
		}
		else {
			channel.pipeline().addBefore(NettyPipeline.ReactiveBridge, "goma", connection);
		}
	}

	@SuppressWarnings("FutureReturnValueIgnored")
	private ConnectionContext share(EventLoop loop) {
		ExecutionContext execution = new ExecutionContext(this.settings.engine(), this.settings.protocols(),
				this.workers, loop, new BatchingExecutor(loop, this.workers),
				new Deadlines((tick) -> loop.schedule(tick, Deadlines.TICK_MILLIS, TimeUnit.MILLISECONDS)),
				this.settings.properties().responseTimeout().toNanos(), false,
				new RequestObservation.Factory(this.settings.name(), this.settings.observations()), this.reports);
		return new ConnectionContext(this.settings, this.counters, this.admission, () -> this.draining, execution);
	}

	public InetSocketAddress address() {
		return this.address;
	}

	public String transport() {
		return Sockets.transport(this.server.channel().getClass());
	}

	/** What requests hold now, by name. All is 0 on a listener that is idle. */
	public Map<String, Long> holdings() {
		return Map.of("slots", (long) this.admission.slots(), "buffered bytes", this.admission.bufferedBytes(),
				"workers", (long) this.workers.load());
	}

	/**
	 * Stops accepting, lets replies finish within the grace, and then resets what is
	 * left.
	 */
	public void stop(Duration grace) {
		try {
			this.server.channel().close().awaitUninterruptibly(PATIENCE.toMillis());
			this.draining = true;
			forEachWithDeadline((owner) -> {
				if (owner instanceof Connection connection) {
					connection.shortenDeadline();
				}
			});
			long deadline = System.nanoTime() + grace.toNanos();
			while (this.admission.slots() > 0 && deadline - System.nanoTime() > 0) {
				Thread.sleep(10);
			}
			if (this.counters.open.get() > 0) {
				logger.warn("Resetting " + this.counters.open + " connections that did not finish within "
						+ grace.toMillis() + " ms");
			}
			forEachWithDeadline(Deadlines.Owner::abort);
			this.workers.stop();
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		finally {
			stopLoops();
		}
	}

	private void forEachWithDeadline(Consumer<Deadlines.Owner> action) {
		this.perLoop.forEach((loop, shared) -> loop.submit(() -> shared.execution().deadlines().forEachOwner(action))
			.awaitUninterruptibly(PATIENCE.toMillis()));
	}

}
