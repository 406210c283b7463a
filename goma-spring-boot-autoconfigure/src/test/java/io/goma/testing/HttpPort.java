package io.goma.testing;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

import io.goma.server.GopherServer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import org.springframework.context.ConfigurableApplicationContext;

/**
 * Says where a test's HTTP requests go: to a server's own port or, with
 * {@code -Dgoma.mvc=true}, to a Tomcat that stands in front of it until the test is over.
 */
public final class HttpPort implements AfterEachCallback {

	static final String PROPERTY = "goma.mvc";

	public static final boolean IS_MVC = Boolean.getBoolean(PROPERTY);

	private static final Pattern REQUEST = Pattern.compile("[A-Z]+ \\S+ HTTP/");

	private static final Map<GopherServer, ConfigurableApplicationContext> FRONTS = new ConcurrentHashMap<>();

	public static int of(GopherServer server) {
		return !IS_MVC ? server.port() : WebApplications.port(FRONTS.computeIfAbsent(server,
				(each) -> WebApplications.with()
					.initializers((context) -> context.getBeanFactory().registerSingleton("gopherServer", server))
					.run()));
	}

	/** The port for a request in any protocol. */
	public static int of(GopherServer server, String request) {
		return REQUEST.matcher(request).lookingAt() ? of(server) : server.port();
	}

	@Override
	public void afterEach(ExtensionContext context) {
		FRONTS.values().forEach(ConfigurableApplicationContext::close);
		FRONTS.clear();
	}

}
