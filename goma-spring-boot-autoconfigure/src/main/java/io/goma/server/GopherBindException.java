package io.goma.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

import io.goma.internal.text.Urls;

/** A {@link GopherServer} could not have its address and port. */
public final class GopherBindException extends RuntimeException {

	private final String serverName;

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

	/** The server's name. */
	public String serverName() {
		return this.serverName;
	}

	/** The address and port that it asked for. */
	public InetSocketAddress address() {
		return this.address;
	}

}
