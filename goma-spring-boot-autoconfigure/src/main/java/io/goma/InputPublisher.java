package io.goma;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;

/** Reads an input stream one chunk per request. */
final class InputPublisher implements Publisher<byte[]>, Closeable {

	private static final int CHUNK_SIZE = 32 * 1024;

	private final InputStream input;

	InputPublisher(InputStream input) {
		this.input = input;
	}

	@Override
	public void subscribe(Subscriber<? super byte[]> subscriber) {
		Flux.generate(this::read).subscribe(subscriber);
	}

	private void read(SynchronousSink<byte[]> sink) {
		try {
			byte[] chunk = new byte[CHUNK_SIZE];
			int length = this.input.read(chunk);
			if (length < 0) {
				sink.complete();
			}
			else {
				sink.next((length == CHUNK_SIZE) ? chunk : Arrays.copyOf(chunk, length));
			}
		}
		catch (IOException ex) {
			sink.error(ex);
		}
	}

	@Override
	public void close() throws IOException {
		this.input.close();
	}

}
