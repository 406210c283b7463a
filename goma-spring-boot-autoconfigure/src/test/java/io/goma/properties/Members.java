package io.goma.properties;

import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import javax.net.ssl.SSLSocketFactory;

import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import io.goma.testing.Certificates;
import io.goma.testing.Wire;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * An application whose users have a password and a trusted certificate each, and its
 * clients.
 */
final class Members {

	static final List<String> NAMES = List.of("client", "friend", "visitor");

	private static final Map<String, SSLSocketFactory> clients = new ConcurrentHashMap<>();

	private Members() {
	}

	static String password(String name) {
		return "zpassz" + name.length() + name.charAt(0);
	}

	static String basic(String name) {
		return "Authorization: Basic "
				+ Base64.getEncoder().encodeToString((name + ":" + password(name)).getBytes(UTF_8));
	}

	static ApplicationContextRunner application(Class<?>... beans) throws Exception {
		SslBundle bundle = Certificates.trusting(NAMES);
		return Applications.with(beans)
			.withBean(SslBundles.class, () -> new DefaultSslBundleRegistry("b", bundle))
			.withBean(UserDetailsService.class, () -> new InMemoryUserDetailsManager(
					NAMES.stream().map((name) -> User.withUsername(name).password(password(name)).build()).toList()))
			.withBean(PasswordEncoder.class, () -> new PasswordEncoder() {
				@Override
				public String encode(CharSequence password) {
					return password.toString();
				}

				@Override
				public boolean matches(CharSequence password, String stored) {
					return stored.contentEquals(password);
				}
			})
			.withPropertyValues("goma.server.ssl.bundle=b", "goma.server.ssl.client-auth=want",
					"goma.gemini.enabled=true", "goma.security.max-failed-logins=100000");
	}

	/** Connects over TLS with a user's certificate, or with none for the empty name. */
	static Wire connect(GopherServer server, String name) throws IOException {
		return new Wire(clients
			.computeIfAbsent(name,
					(absent) -> Certificates.bundle(name.isEmpty() ? null : name, "server")
						.createSslContext()
						.getSocketFactory())
			.createSocket(server.address().getAddress(), server.port()));
	}

	static String ask(GopherServer server, String name, String request) throws IOException {
		try (Wire wire = (name.isEmpty() && !request.startsWith("gemini:")) ? Wire.to(server) : connect(server, name)) {
			return wire.send(request).readAll();
		}
	}

	static String gemini(GopherServer server, String name, String path) throws IOException {
		return ask(server, name, "gemini://127.0.0.1:" + server.port() + path + "\r\n");
	}

}
