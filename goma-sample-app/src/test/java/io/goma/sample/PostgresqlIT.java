package io.goma.sample;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** Two instances of the sample on one database, behind HAProxy. */
@Tag("heavy")
class PostgresqlIT {

	private static final int CLIENTS = 12;

	private static final int POSTS_PER_CLIENT = 100;

	private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();

	private static App instance(Postgresql database) throws IOException {
		App app = App.jar(Stream
			.concat(Haproxy.INSTANCE_OPTIONS.stream(),
					Stream.of("--spring.datasource.url=" + database.url(), "--sample.env.password=rules"))
			.toArray(String[]::new));
		// Two that made the tables at once would race.
		app.port();
		return app;
	}

	@Test
	@Timeout(300)
	void everyAcknowledgedPostIsThereOnceThoughAnInstanceIsKilled(@TempDir Path directory) throws Exception {
		ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
		try (Postgresql database = new Postgresql(directory);
				App one = instance(database);
				App two = instance(database);
				Haproxy proxy = new Haproxy(directory, one, two)) {
			await().until(() -> proxy.ask("/guestbook/sign\tOn PostgreSQL").contains("Thank you"));
			IntStream.range(0, CLIENTS).forEach((client) -> clients.execute(() -> post(proxy, client)));
			await().atMost(Duration.ofMinutes(2)).until(() -> this.acknowledged.size() > 200);
			one.process.destroyForcibly().waitFor();
			int whenKilled = this.acknowledged.size();
			clients.shutdown();
			assertThat(clients.awaitTermination(150, TimeUnit.SECONDS)).isTrue();

			assertThat(this.acknowledged).hasSizeGreaterThan(whenKilled + 100);
			assertThat(JdbcClient.create(new DriverManagerDataSource(database.url()))
				.sql("select title from board_post")
				.query(String.class)
				.list()).doesNotHaveDuplicates().containsAll(this.acknowledged);
			String topic = "/boards/Gopher/" + proxy.ask(form("/boards/Gopher/new", "ann", "Last", "1", "nul\0here"))
				.replaceFirst("(?s).*?/([0-9]+)/reply.*", "$1");
			assertThat(proxy.ask(form(topic + "/reply", "bob", "1", "Ça va"))).contains("nul here", "Ça va");
			assertThat(proxy.ask("/boards/find\tçA")).contains("Last, by ann");
			assertThat(proxy.ask(topic + "/delete\tadmin rules")).contains("have been deleted");
			assertThat(proxy.ask("/boards/Gopher")).contains("Next page").doesNotContain("Last,");
		}
		finally {
			clients.shutdownNow();
		}
	}

	/** A dialog would have to stay on one instance, and a Gopher+ form is one request. */
	private static String form(String selector, String... lines) {
		return selector + "\t+\t1\r\n+-1\r\n" + String.join("\r\n", lines) + "\r\n.";
	}

	private void post(Haproxy proxy, int client) {
		for (int i = 0; i < POSTS_PER_CLIENT; i++) {
			String title = "post-" + client + "-" + i;
			String reply = proxy.ask(form("/boards/Gopher/new", "ann", title, "1", "Some text"));
			if (reply.startsWith("+-1\r\ni" + title + "\t")) {
				this.acknowledged.add(title);
			}
			else {
				// Stays within the address's request rate.
				LockSupport.parkNanos(100_000_000);
			}
		}
	}

}
