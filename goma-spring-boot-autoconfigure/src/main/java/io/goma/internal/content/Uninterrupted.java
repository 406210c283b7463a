package io.goma.internal.content;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/**
 * Uses a file channel from a thread that the user's code may have left interrupted. The
 * channel would otherwise close, for every request that shares it.
 */
public final class Uninterrupted {

	private Uninterrupted() {
	}

	static <T> T call(Call<T> call) throws IOException {
		boolean interrupted = Thread.interrupted();
		try {
			return call.run();
		}
		finally {
			if (interrupted) {
				Thread.currentThread().interrupt();
			}
		}
	}

	/** A stream that owns the channel. */
	public static InputStream input(FileChannel channel) {
		return new FilterInputStream(Channels.newInputStream(channel)) {
			@Override
			public int read() throws IOException {
				return call(this.in::read);
			}

			@Override
			public int read(byte[] bytes, int offset, int length) throws IOException {
				return call(() -> this.in.read(bytes, offset, length));
			}
		};
	}

	public interface Call<T> {

		T run() throws IOException;

	}

}
