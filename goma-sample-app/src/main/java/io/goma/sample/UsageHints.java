package io.goma.sample;

import java.util.stream.Stream;

import io.goma.autoconfigure.UnknownProperties;
import org.apache.commons.logging.LogFactory;

import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.env.Environment;

/** Helps whoever takes the sample for the keeper's server. */
class UsageHints implements ApplicationRunner {

	static final String HELP = """
			Usage: java -jar goma-sample-app.jar [--PROPERTY=VALUE...]

			With no root it serves a demonstration on 127.0.0.1:7070, which has a database
			and a published password. To serve a site of your own, use the server that is
			built beside it:  java -jar goma.jar serve DIR

			  --goma.files.root=DIR       Serve this directory, and no demonstration.
			  --goma.phlog.root=DIR       Serve these posts, and no demonstration.
			  --goma.files.check=true     Check those, and exit in place of serving.
			  --goma.server.port=N        Listen on another port.
			  --sample.env.password=TEXT  Change the demonstration's password.
			  --help                      Print this and exit.

			docs/configuration.md lists every property.
			""";

	private final Environment environment;

	UsageHints(Environment environment) {
		this.environment = environment;
	}

	@Override
	public void run(ApplicationArguments arguments) {
		Stream
			.of(arguments.getNonOptionArgs().stream(),
					arguments.getOptionNames().stream().filter(UsageHints::isNoProperty).map((name) -> "--" + name),
					UnknownProperties.in(this.environment).keySet().stream())
			.flatMap((names) -> names)
			.forEach((name) -> LogFactory.getLog(SampleApplication.class)
				.warn("The sample ignores " + name.replaceAll("\\p{Cc}", "?")
						+ ". To serve a directory of your own, use goma serve: java -jar goma.jar serve DIR"));
	}

	private static boolean isNoProperty(String option) {
		return !option.matches("debug|trace|.+\\..+");
	}

}
