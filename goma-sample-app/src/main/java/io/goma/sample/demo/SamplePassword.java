package io.goma.sample.demo;

import java.net.InetAddress;
import java.util.Map;
import java.util.UUID;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/**
 * The password of the demonstration. The one that is published opens it only while nobody
 * else can reach it.
 */
@Component
public class SamplePassword {

	private static final Log logger = LogFactory.getLog(SamplePassword.class);

	private final String value;

	SamplePassword(Environment settings) {
		Binder binder = Binder.get(settings);
		boolean local = binder.bindOrCreate("goma.server", Listener.class).isLocal()
				&& binder.bind("goma.servers", Bindable.mapOf(String.class, Listener.class))
					.orElseGet(Map::of)
					.values()
					.stream()
					.allMatch(Listener::isLocal);
		String given = settings.getProperty("sample.env.password", "");
		this.value = !given.isEmpty() ? given : (local ? "rules" : UUID.randomUUID().toString());
		if (given.isEmpty() && !local) {
			logger.warn("Others can reach the sample, so until it stops its password is " + this.value
					+ ". To choose one, set sample.env.password.");
		}
	}

	public String value() {
		return this.value;
	}

	record Listener(@Nullable InetAddress address, boolean proxyProtocol) {

		boolean isLocal() {
			return (this.address == null || this.address.isLoopbackAddress()) && !this.proxyProtocol;
		}

	}

}
