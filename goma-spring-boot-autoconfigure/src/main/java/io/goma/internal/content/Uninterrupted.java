package io.goma.internal.content;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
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

	/** A stream of a part of a channel, which it neither moves nor closes. */
	public static InputStream input(FileChannel channel, long start, long length) {
		return new InputStream() {

			private long position = start;

			@Override
			public int read() throws IOException {
				byte[] one = new byte[1];
				return (read(one, 0, 1) < 0) ? -1 : one[0] & 0xFF;
			}

			@Override
			public int read(byte[] bytes, int offset, int wanted) throws IOException {
				// The JDK keeps a direct buffer as large as a thread's largest read.
				int count = (int) Math.min(Math.min(wanted, 64 * 1024), start + length - this.position);
				if (count == 0) {
					return (wanted == 0) ? 0 : -1;
				}
				int read = call(() -> channel.read(ByteBuffer.wrap(bytes, offset, count), this.position));
				this.position += Math.max(0, read);
				return read;
			}

		};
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
