package io.goma.testing;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import static org.assertj.core.api.Assertions.assertThat;

/** Fails any test class after which Netty finds a buffer that was never released. */
public class Leaks implements AfterAllCallback {

	private static final Queue<String> found = new ConcurrentLinkedQueue<>();

	@Override
	public void afterAll(ExtensionContext context) {
		assertThat(collect()).as("leaked buffers").isEmpty();
	}

	/** Netty looks for leaks when it allocates, among what the collector has found. */
	static List<String> collect() {
		System.gc();
		for (int i = 0; i < 5; i++) {
			LockSupport.parkNanos(2_000_000);
			ByteBufAllocator.DEFAULT.buffer().release();
		}
		List<String> leaks = List.copyOf(found);
		found.clear();
		return leaks;
	}

	public static class Detector<T> extends ResourceLeakDetector<T> {

		public Detector(Class<?> type, int samplingInterval) {
			super(type, samplingInterval);
		}

		public Detector(Class<?> type, int samplingInterval, long unusedMaxActive) {
			this(type, samplingInterval);
		}

		@Override
		protected boolean needReport() {
			return true;
		}

		@Override
		protected void reportTracedLeak(String type, String records) {
			found.add(type + records);
		}

		@Override
		protected void reportUntracedLeak(String type) {
			found.add(type);
		}

	}

}
