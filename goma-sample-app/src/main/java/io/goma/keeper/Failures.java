package io.goma.keeper;

import java.io.FileNotFoundException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.server.GopherBindException;
import io.goma.server.GopherServer;

import org.springframework.beans.BeansException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;

/** Puts whatever stopped a command into a keeper's words. */
final class Failures {

	private static final Map<Class<?>, String> KINDS_OF_VALUE = Map.of(Integer.class, "a whole number", Boolean.class,
			"true or false", Duration.class, "a time such as 10s", DataSize.class, "a size such as 8KB",
			InetAddress.class, "an address such as 127.0.0.1 or ::");

	private Failures() {
	}

	static Failure explain(Throwable ex) {
		return cause(ex, Failure.class).or(() -> cause(ex, GopherBindException.class).map(Failures::port))
			.or(() -> cause(ex, BindException.class).map(Failures::value))
			.or(() -> cause(ex, AccessDeniedException.class).map((denied) -> forbidden(denied.getFile())))
			.or(() -> cause(ex, FileNotFoundException.class).map(Failures::file))
			.or(() -> analyzed(ex))
			.orElseGet(() -> new Failure(story(ex),
					"Correct the setting that it concerns. Add --logging.level.org.springframework.boot=debug to see more."));
	}

	private static <T> Optional<T> cause(Throwable ex, Class<T> type) {
		return Stream.iterate(ex, Objects::nonNull, Throwable::getCause)
			.filter(type::isInstance)
			.map(type::cast)
			.findFirst();
	}

	private static String reason(Throwable ex) {
		Throwable root = NestedExceptionUtils.getMostSpecificCause(ex);
		return Objects.requireNonNullElse(root.getMessage(), root.toString());
	}

	/** What was being done, if an exception says so in words, and what stopped it. */
	private static String story(Throwable ex) {
		return Stream.iterate(ex, Objects::nonNull, Throwable::getCause)
			.filter((each) -> !(each instanceof BeansException))
			.flatMap((each) -> Stream.ofNullable(each.getMessage()))
			.filter((message) -> !message.contains("Exception") && !message.contains(reason(ex)))
			.map((message) -> message + ": ")
			.findFirst()
			.orElse("") + reason(ex);
	}

	private static Failure port(GopherBindException ex) {
		InetSocketAddress address = ex.address();
		String choose = "choose another port with " + switch (ex.serverName()) {
			case GopherServer.DEFAULT_NAME -> "--port or goma.server.port.";
			case "gemini" -> "--gemini-port or " + SiteDefaults.GEMINI + ".port.";
			case "https" -> "--https-port or " + SiteDefaults.HTTPS + ".port.";
			default ->
				(ex.serverName().matches("sites[.\\[].*") ? "goma." : "goma.servers.") + ex.serverName() + ".port.";
		};
		String port = "Port " + address.getPort() + " on " + address.getHostString();
		if (reason(ex).contains("in use")) {
			return new Failure(port + " is in use.", "Stop the program that listens there, or " + choose);
		}
		return reason(ex).contains("denied")
				? new Failure(port + " needs a privilege.",
						"Run goma as the package's systemd service, which has it, or " + choose)
				: new Failure(port + " cannot be opened: " + reason(ex) + ".",
						"Give --address or goma.server.address an address of this machine, or " + choose);
	}

	private static Failure value(BindException ex) {
		ConfigurationProperty property = ex.getProperty();
		if (property == null || !property.getName().equals(ex.getName())) {
			return new Failure(ex.getName() + " has a bad setting: " + reason(ex) + ".",
					"Correct the properties under " + ex.getName() + ".");
		}
		Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(ex.getTarget().getType().toClass());
		String kind = type.isEnum()
				? Stream.of(type.getEnumConstants())
					.map((constant) -> constant.toString().toLowerCase(Locale.ROOT))
					.collect(Collectors.joining(", ", "one of ", ""))
				: KINDS_OF_VALUE.getOrDefault(type, "another value: " + reason(ex));
		return new Failure(ConfigFile.place(property.getOrigin()) + " gives " + property.getName() + " the value '"
				+ property.getValue() + "'.", "Give it " + kind + ".");
	}

	private static Failure file(FileNotFoundException ex) {
		String name = reason(ex).replaceFirst(" \\([^(]*\\)$", "");
		return reason(ex).endsWith("denied)") ? forbidden(name)
				: new Failure("The file " + name + " cannot be found.", "Correct the setting that names it.");
	}

	private static Failure forbidden(String file) {
		String user = System.getProperty("user.name");
		return new Failure("The user " + user + " has no permission for " + file + ".",
				"Give it to that user with chown, or name another place.");
	}

	/** Asks those of Spring Boot's and goma's analyzers that need no context. */
	private static Optional<Failure> analyzed(Throwable ex) {
		List<FailureAnalyzer> analyzers = SpringFactoriesLoader.forDefaultResourceLocation()
			.load(FailureAnalyzer.class, (type, name, needsContext) -> {
			});
		return analyzers.stream()
			.flatMap((analyzer) -> Stream.ofNullable(analyzer.analyze(ex)))
			.map((analysis) -> new Failure(analysis.getDescription(),
					Objects.requireNonNullElse(analysis.getAction(), "Correct the setting.")))
			.findFirst();
	}

}
