package io.goma.internal.content;

import java.io.InputStream;
import java.util.concurrent.Callable;

import io.goma.Content;
import reactor.core.publisher.Flux;

/**
 * Reads a file as a stream, which opens it when subscribed to and closes it however it
 * ends.
 */
public final class FileChunks {

	private FileChunks() {
	}

	public static Flux<byte[]> of(Callable<InputStream> file) {
		return Flux.using(file, (input) -> ((Content.Stream) Content.stream(input)).chunks());
	}

}
