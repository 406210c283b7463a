package io.goma.sample;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;

import io.goma.Content;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.Upload;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufAllocatorMetricProvider;
import reactor.core.publisher.Flux;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.util.DigestUtils;

/**
 * An application whose resources misbehave, for the heavy tests to run in a JVM of its
 * own.
 */
@EnableAutoConfiguration
class TroubledHole {

	public static void main(String[] args) {
		SpringApplication.run(TroubledHole.class, args);
	}

	@Bean
	@GopherResource("/peer")
	ResourceModule peer(Environment environment) {
		return (request) -> Content.text(request.remoteAddress().getAddress().getHostAddress() + " via "
				+ environment.getProperty("local.gopher.port"));
	}

	@Bean
	@GopherResource("/throw")
	ResourceModule thrower() {
		return (request) -> {
			throw new IllegalStateException("Thrown on purpose");
		};
	}

	@Bean
	@GopherResource("/sleep/{millis}")
	ResourceModule sleeper() {
		return (request) -> {
			Thread.sleep(request.binding("millis", Long.class));
			return Content.text("awake");
		};
	}

	@GopherResource(value = "/upload", method = Method.POST)
	String upload(Upload file) throws IOException {
		try (InputStream content = file.inputStream()) {
			return "md5 " + DigestUtils.md5DigestAsHex(content);
		}
	}

	@Bean
	@GopherResource("/forever")
	ResourceModule forever() {
		return (request) -> Content.lines(Flux.generate((sink) -> sink.next("x".repeat(1000))));
	}

	@Bean
	@GopherResource(value = "/holdings", nonBlocking = true)
	ResourceModule holdings() {
		return (request) -> {
			long descriptors = ((com.sun.management.UnixOperatingSystemMXBean) ManagementFactory
				.getOperatingSystemMXBean()).getOpenFileDescriptorCount();
			long direct = ((ByteBufAllocatorMetricProvider) ByteBufAllocator.DEFAULT).metric().usedDirectMemory();
			return Content
				.text(descriptors + " " + ManagementFactory.getThreadMXBean().getThreadCount() + " " + direct);
		};
	}

	/** The event loop's name says its transport. */
	@Bean
	@GopherResource(value = "/transport", nonBlocking = true)
	ResourceModule transport() {
		return (request) -> Content.text(Thread.currentThread().getName());
	}

}
