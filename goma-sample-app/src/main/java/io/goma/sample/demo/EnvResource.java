package io.goma.sample.demo;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

import io.goma.Credentials;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;

import org.springframework.beans.factory.annotation.Value;

/**
 * The env resource of Webmachine's "Simple Webmachine Extension" articles, on variables
 * of its own: the process's environment is never shown. The last three routes give Gopher
 * its forms.
 */
@GopherResource({ "/_env", "/_env/{name}" })
@GopherResource(value = { "/_setenv", "/_env/{name}/set" }, method = Method.PUT)
@GopherResource(value = "/_env/{name}/delete", method = Method.DELETE)
class EnvResource implements ResourceFactory {

	/** Replaced whole by each write, and goma lets one write in at a time. */
	private final AtomicReference<Variables> variables = new AtomicReference<>(
			Variables.NONE.with(Map.of("GREETING", "Hello, Gopherspace")));

	private final Predicate<Credentials> writer;

	EnvResource(@Value("${sample.env.user}") String user, SamplePassword password) {
		this.writer = (credentials) -> credentials.matches(user, password.value());
	}

	@Override
	public ResourceModule init(GopherRequest request) {
		return new EnvModule(request, Objects.requireNonNull(this.variables.get()), this.variables::set, this.writer);
	}

}
