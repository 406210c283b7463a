package io.goma.internal.search;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.SearchSource;
import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class RestingSearchTests {

	@Test
	void aQuickSourceIsLeftAloneUntilTheNextSearch() {
		AtomicInteger asked = new AtomicInteger();
		AtomicReference<String> word = new AtomicReference<>("old");
		SearchSource source = () -> {
			asked.incrementAndGet();
			return Stream.of(new SearchSource.Document(new MenuItem(ItemType.TEXT, "Note", "/note"),
					word.get().hashCode(), word::get));
		};
		Applications.with()
			.withPropertyValues("goma.search.enabled=true")
			.withBean(SearchSource.class, () -> source)
			.run((context) -> {
				AtomicInteger before = new AtomicInteger(-1);
				await().atMost(Duration.ofMinutes(1))
					.during(Duration.ofSeconds(3))
					.until(() -> before.getAndSet(asked.get()) == asked.get());
				word.set("new");
				assertThat(Applications.tester(context).search("/search", "new").text()).containsAnyOf("/note",
						"not complete");
				await().until(() -> asked.get() > before.get() + 1);
			});
	}

}
