package io.goma.internal.content;

import java.nio.file.Files;
import java.nio.file.Path;

import io.goma.Content;
import reactor.core.publisher.Flux;

/**
 * Reads a file as a stream, which opens it when subscribed to and closes it however it
 * ends.
 */
public final class FileChunks {

	private FileChunks() {
	}

	public static Flux<byte[]> of(Path file) {
		return Flux.using(() -> Files.newInputStream(file),
				(input) -> ((Content.Stream) Content.stream(input)).chunks());
	}

}
