package io.goma.testing;

import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class LeaksTests {

	@Test
	void aBufferThatIsNeverReleasedIsFound() {
		assertThat(ResourceLeakDetector.getLevel()).isEqualTo(ResourceLeakDetector.Level.PARANOID);
		ByteBufAllocator.DEFAULT.buffer().writeByte(1);
		await().until(() -> !Leaks.collect().isEmpty());
	}

}
