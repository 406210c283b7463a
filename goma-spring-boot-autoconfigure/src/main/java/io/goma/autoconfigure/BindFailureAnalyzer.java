package io.goma.autoconfigure;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

import io.goma.server.GopherBindException;

/**
 * Explains a port that is in use or needs privileges, and an address that is not this
 * machine's.
 */
final class BindFailureAnalyzer extends AbstractFailureAnalyzer<GopherBindException> {

	private static final int FIRST_UNPRIVILEGED_PORT = 1024;

	@Override
	protected FailureAnalysis analyze(Throwable rootFailure, GopherBindException cause) {
		String prefix = ServerFactory.prefix(cause.serverName());
		int port = cause.address().getPort();
		String reason = String.valueOf(cause.getMessage());
		String action = "Check that " + prefix + ".address is an address of this machine and that " + prefix
				+ ".port is free.";
		if (reason.contains("in use")) {
			action = "Stop the process that is listening on port " + port + ", or set " + prefix + ".port to another.";
		}
		else if (reason.contains("denied") && port < FIRST_UNPRIVILEGED_PORT) {
			action = "Port " + port
					+ " needs a privilege. Grant it with AmbientCapabilities=CAP_NET_BIND_SERVICE in the systemd unit, or set "
					+ prefix + ".port=7070, forward port " + port + " to it and set " + prefix + ".advertised-port="
					+ port + ".";
		}
		return new FailureAnalysis(reason + ".", action, cause);
	}

}
