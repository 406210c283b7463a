package io.goma.keeper;

import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

import org.apache.commons.logging.LogFactory;

/** What a long-running server owes to systemd and to those who rotate its log. */
final class ServiceManager {

	private ServiceManager() {
	}

	/** Lets {@code systemctl start} return, which fails if goma has stopped instead. */
	static void announceReady() throws InterruptedException {
		// Java has no datagram sockets for the local machine.
		if (System.getenv("NOTIFY_SOCKET") != null) {
			try {
				new ProcessBuilder("systemd-notify", "--ready").inheritIO().start().waitFor();
			}
			catch (IOException ex) {
				LogFactory.getLog(ServiceManager.class)
					.warn("systemd cannot be told that goma is ready: " + ex.getMessage());
			}
		}
	}

	/**
	 * Other servers need SIGHUP after their log has been moved, so people send it. It
	 * would stop the JVM.
	 */
	static void outliveHangUp() throws ReflectiveOperationException {
		// The compiler warns of any direct use of these two, and cannot be told not to.
		Class<?> signal = Class.forName("sun.misc.Signal");
		Class<?> handler = Class.forName("sun.misc.SignalHandler");
		if (File.separatorChar == '/') {
			signal.getMethod("handle", signal, handler)
				.invoke(null, signal.getConstructor(String.class).newInstance("HUP"), MethodHandleProxies
					.asInterfaceInstance(handler, MethodHandles.empty(MethodType.methodType(void.class, signal))));
		}
	}

}
