package io.goma.internal.flow;

import java.net.InetAddress;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

import javax.net.ssl.SSLEngine;

import io.goma.dispatch.DispatchTable;
import org.jspecify.annotations.Nullable;

/**
 * One of the sites of a listener.
 *
 * @param name its host. A listener's only site may have none, and then goes by whatever
 * the client has reached
 * @param address the address of this machine at which it is the first site, if it has one
 * @param tls makes the engines that show its certificate
 * @param gopherPort gives the port of another listener that has it in plain Gopher, or 0
 */
public record VirtualHost(@Nullable String name, List<String> aliases, DispatchTable routes,
		@Nullable InetAddress address, @Nullable Supplier<SSLEngine> tls, IntSupplier gopherPort) {

	/** One that has only the listener's own ways in. */
	public VirtualHost(@Nullable String name, List<String> aliases, DispatchTable routes,
			@Nullable Supplier<SSLEngine> tls) {
		this(name, aliases, routes, null, tls, () -> 0);
	}

	public Stream<String> names() {
		return Stream.concat(Stream.ofNullable(this.name), this.aliases.stream());
	}

}
