package io.goma.server;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class AccessLogQueueTests {

	@Test
	void aStalledWriterHoldsUpNobodyAndWhatIsDroppedIsCounted(CapturedOutput output) {
		CompletableFuture<Void> disk = new CompletableFuture<>();
		List<String> written = new CopyOnWriteArrayList<>();
		LogQueue queue = new LogQueue((lines) -> {
			lines.forEach((line) -> written.add(line.strip()));
			disk.join();
		});
		queue.add("first");
		await().until(() -> written.contains("first"));
		IntStream.range(0, 25).forEach((i) -> queue.add("%-100000d".formatted(i)));
		disk.complete(null);
		queue.flush();
		queue.add("last");
		queue.flush();
		assertThat(written).containsExactlyElementsOf(
				Stream.of(Stream.of("first"), IntStream.range(0, 20).mapToObj(String::valueOf), Stream.of("last"))
					.flatMap((some) -> some)
					.toList());
		assertThat(output).containsOnlyOnce("has dropped 5 lines");
	}

}
