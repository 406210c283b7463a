package io.goma.slice;

import io.goma.GopherResource;
import io.goma.test.GopherTest;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;

@GopherTest(properties = { "goma.gemini.enabled=true", "goma.http.enabled=true", "greeting=Hello" })
class EnabledFeaturesTests {

	@Test
	void theSliceStartsWithItsPropertiesAndCachesNothing(@Autowired GopherTester tester) {
		tester.gemini("/").containsText("Hello 1");
		tester.html("/").containsText("Hello 2");
	}

	@Nested
	@Import(ConcurrentMapCacheManager.class)
	class WithACacheManager {

		@Test
		void thatOneIsUsed(@Autowired GopherTester tester) {
			tester.get("/").hasText("Hello 1");
			tester.get("/").hasText("Hello 1");
		}

	}

	@Configuration(proxyBeanMethods = false)
	@EnableCaching
	@EnableAsync
	@EnableScheduling
	@Import(Counter.class)
	static class Application {

	}

	static class Counter {

		private final String greeting;

		private int calls;

		Counter(@Value("${greeting}") String greeting) {
			this.greeting = greeting;
		}

		@Cacheable("pages")
		@GopherResource("/")
		public String page() {
			return this.greeting + " " + ++this.calls;
		}

	}

}
