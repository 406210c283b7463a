package io.goma.internal.transport;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

@EnabledOnOs(OS.LINUX)
class TransportChoiceTests {

	private static final int SIZE = 8_000_000;

	/** Prints how much of a large reply a client gets that shuts its side and pauses. */
	public static void main(String[] args) throws Exception {
		try (GopherServer server = GopherServer.builder(DispatchTable.builder().module("/", (request) -> {
			Thread.sleep(100);
			return Content.binary(new byte[SIZE]);
		}).build()).port(0).build().start(); Wire wire = Wire.to(server).send("/\r\n")) {
			wire.socket.shutdownOutput();
			Thread.sleep(1000);
			System.out.println("Read " + wire.readAll().length());
		}
	}

	@Test
	void onTheClassPathTheWorkaroundForEpollIsOn() {
		assertThat(Sockets.canStayPolled()).isTrue();
	}

	@Test
	void withNettyOnTheModulePathRepliesAreStillWhole() throws Exception {
		Map<Boolean, String> paths = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
			.collect(Collectors.partitioningBy((entry) -> entry.matches(
					".*/netty-(common|buffer|resolver|codec-base|handler|transport|transport-[\\w-]*(epoll|unix-common))-[0-9][^/]*"),
					Collectors.joining(File.pathSeparator)));
		Process java = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
				"-XX:TieredStopAtLevel=1", "--module-path", paths.get(true), "--add-modules", "ALL-MODULE-PATH", "-cp",
				paths.get(false), getClass().getName())
			.redirectErrorStream(true)
			.start();
		assertThat(new String(java.getInputStream().readAllBytes(), UTF_8)).contains("Using the JDK's transport",
				"Read " + SIZE);
	}

}
