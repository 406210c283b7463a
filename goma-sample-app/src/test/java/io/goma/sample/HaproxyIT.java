package io.goma.sample;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** Two instances behind HAProxy, configured as the manual says. */
@org.junit.jupiter.api.Tag("heavy")
class HaproxyIT {

	private static final int MAX_REQUESTS_PER_CLIENT = 50_000;

	private final Queue<String> replies = new ConcurrentLinkedQueue<>();

	private final AtomicBoolean loading = new AtomicBoolean(true);

	@Test
	void resourcesSeeTheRealClientAndOneInstanceStopsUnderLoadWithNoFailure(@TempDir Path directory) throws Exception {
		List<String> options = Haproxy.INSTANCE_OPTIONS;
		ExecutorService clients = Executors.newFixedThreadPool(8);
		try (App one = App.troubled(directory, options); App two = App.troubled(directory, options)) {
			try (Haproxy proxy = new Haproxy(directory, one, two)) {
				String fromOne = "127.0.0.7 via " + one.port() + "\r\n.\r\n";
				String fromTwo = "127.0.0.7 via " + two.port() + "\r\n.\r\n";
				await().until(() -> proxy.ask("/peer").equals(fromOne));
				await().until(() -> proxy.ask("/peer").equals(fromTwo));
				IntStream.range(0, 8).forEach((client) -> clients.execute(() -> load(proxy)));
				await().atMost(Duration.ofSeconds(60)).until(() -> this.replies.size() > 1000);
				one.process.destroy();
				assertThat(one.exitCode()).isEqualTo(143);
				int whenStopped = this.replies.size();
				await().atMost(Duration.ofSeconds(60)).until(() -> this.replies.size() > whenStopped + 1000);
				this.loading.set(false);
				clients.shutdown();
				assertThat(clients.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
				System.out.println(this.replies.size() + " requests through HAProxy");
				assertThat(Set.copyOf(this.replies)).containsExactlyInAnyOrder(fromOne, fromTwo);
			}
			finally {
				this.loading.set(false);
				clients.shutdown();

			}
		}
	}

	private void load(Haproxy proxy) {
		for (int i = 0; i < MAX_REQUESTS_PER_CLIENT && this.loading.get(); i++) {
			this.replies.add(proxy.ask("/peer"));
		}
	}

}
