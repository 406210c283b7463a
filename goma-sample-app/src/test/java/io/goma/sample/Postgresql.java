package io.goma.sample;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThatNoException;

/** A cluster of Debian's PostgreSQL in a directory of its own, on loopback. */
final class Postgresql implements AutoCloseable {

	private final Path data;

	private final Path programs;

	private final int port = Haproxy.freePort();

	Postgresql(Path directory) throws Exception {
		this.programs = Path.of(Programs.run("pg_config", "--bindir").strip());
		this.data = directory.resolve("data");
		Programs.run("chmod", "777", directory.toString());
		run("initdb", "--auth=trust", "--username=goma", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync");
		run("pg_ctl", "start", "--wait", "--log=" + directory.resolve("log"),
				"--options=-c listen_addresses=127.0.0.1 -c unix_socket_directories= -p " + this.port);
	}

	/** PostgreSQL will not run as root. */
	private void run(String program, String... arguments) throws Exception {
		Programs.run("env", Stream.of(Programs.unprivileged(),
				List.of(this.programs.resolve(program).toString(), "-D", this.data.toString()), List.of(arguments))
			.flatMap(List::stream)
			.toArray(String[]::new));
	}

	String url() {
		return "jdbc:postgresql://127.0.0.1:" + this.port + "/postgres?user=goma";
	}

	@Override
	public void close() {
		assertThatNoException().isThrownBy(() -> run("pg_ctl", "stop", "--mode=immediate"));
	}

}
