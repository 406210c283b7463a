package io.goma.internal.transport;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

import io.netty.channel.EventLoop;

/**
 * Checks the deadlines of one event loop's connections ten times a second, which costs a
 * request less than a timer of its own would. Used on that loop only.
 */
final class Watch {

	private static final int TICK_MILLIS = 100;

	private final EventLoop loop;

	private final List<Connection> connections = new ArrayList<>();

	private boolean scheduled;

	Watch(EventLoop loop) {
		this.loop = loop;
	}

	void add(Connection connection) {
		connection.watchIndex = this.connections.size();
		this.connections.add(connection);
		schedule();
	}

	void remove(Connection connection) {
		Connection last = this.connections.remove(this.connections.size() - 1);
		if (last != connection) {
			last.watchIndex = connection.watchIndex;
			this.connections.set(last.watchIndex, last);
		}
	}

	void forEach(Consumer<Connection> action) {
		List.copyOf(this.connections).forEach(action);
	}

	@SuppressWarnings("FutureReturnValueIgnored")
	private void schedule() {
		if (!this.scheduled && !this.connections.isEmpty()) {
			this.scheduled = true;
			this.loop.schedule(this::tick, TICK_MILLIS, TimeUnit.MILLISECONDS);
		}
	}

	private void tick() {
		this.scheduled = false;
		schedule();
		long now = System.nanoTime();
		forEach((connection) -> connection.check(now));
	}

}
