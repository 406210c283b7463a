package io.goma.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

import io.goma.internal.text.Urls;

/**
 * Thrown when a {@link GopherServer} cannot listen on its address and port, for example
 * because the port is in use or needs privileges. The message and the cause give the
 * operating system's reason.
 *
 * @since 0.1.0
 */
public final class GopherBindException extends RuntimeException {

	/** The name of the server that failed to start. */
	private final String serverName;

	/** The address and port on which the server tried to listen. */
	private final InetSocketAddress address;

	GopherBindException(String serverName, InetSocketAddress address, IOException cause) {
		super("Gopher server '" + serverName + "' could not listen on "
				+ Urls.authority(address.getHostString(), address.getPort()) + ": " + cause.getMessage(), cause);
		this.serverName = serverName;
		this.address = address;
	}

	/** Reactor Netty drops the system's reason, so this binds once more to learn it. */
	static GopherBindException of(String serverName, InetSocketAddress address, RuntimeException failure) {
		try (ServerSocket probe = new ServerSocket()) {
			probe.bind(address);
		}
		catch (IOException ex) {
			return new GopherBindException(serverName, address, ex);
		}
		return new GopherBindException(serverName, address, new IOException(failure.getMessage(), failure));
	}

	public String serverName() {
		return this.serverName;
	}

	/** Returns the address and port that were configured. */
	public InetSocketAddress address() {
		return this.address;
	}

}
