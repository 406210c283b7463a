package io.goma.internal.content;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import reactor.core.publisher.Flux;

/**
 * Content from a file that is already open, for a caller that must not have it opened
 * again by name. The request closes it.
 *
 * @param start the first byte to send
 * @param length how much of it to send
 * @param release lets go of the channel, which other requests may be using too
 */
public record OpenFile(FileChannel channel, long start, long length,
		Runnable release) implements Publisher<byte[]>, Closeable {

	/** Why a file could not be sent whole. */
	public static final String SHRANK = "The file shrank while it was being sent";

	private static final int CHUNK_SIZE = 32 * 1024;

	/** Takes over a channel, and closes it if that fails. */
	public static OpenFile of(FileChannel channel) throws IOException {
		return of(channel, () -> closeQuietly(channel));
	}

	static OpenFile of(FileChannel channel, Runnable release) throws IOException {
		try {
			return new OpenFile(channel, 0, Uninterrupted.call(channel::size), release);
		}
		catch (IOException ex) {
			release.run();
			throw ex;
		}
	}

	/** Returns a part of the file, to be closed in its place. */
	public OpenFile part(long start, long length) {
		return new OpenFile(this.channel, start, length, this.release);
	}

	public boolean hasShrunk() {
		try {
			return Uninterrupted.call(this.channel::size) < this.start + this.length;
		}
		catch (IOException ex) {
			return false;
		}
	}

	@Override
	public void subscribe(Subscriber<? super byte[]> subscriber) {
		Flux.<byte[], Long>generate(() -> 0L, (position, sink) -> {
			if (position == this.length) {
				sink.complete();
				return position;
			}
			byte[] chunk = read(this.start + position, (int) Math.min(CHUNK_SIZE, this.length - position));
			sink.next(chunk);
			return position + chunk.length;
		}).subscribe(subscriber);
	}

	private byte[] read(long position, int size) {
		ByteBuffer chunk = ByteBuffer.allocate(size);
		try {
			while (chunk.hasRemaining()) {
				if (Uninterrupted.call(() -> this.channel.read(chunk, position + chunk.position())) < 0) {
					throw new EOFException(SHRANK);
				}
			}
			return chunk.array();
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	@Override
	public void close() {
		this.release.run();
	}

	static void closeQuietly(FileChannel channel) {
		try {
			channel.close();
		}
		catch (IOException ex) {
			// The file was only read, so nothing is lost.
		}
	}

}
