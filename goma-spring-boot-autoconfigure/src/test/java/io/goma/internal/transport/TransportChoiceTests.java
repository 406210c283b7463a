package io.goma.internal.transport;

import java.io.File;
import java.util.Map;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.testing.Jvm;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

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
		Map<Boolean, String> paths = Jvm.classPath()
			.stream()
			.collect(Collectors.partitioningBy((entry) -> entry.matches(
					".*/netty-(common|buffer|resolver|codec-base|handler|transport|transport-[\\w-]*(epoll|unix-common))-[0-9][^/]*"),
					Collectors.joining(File.pathSeparator)));
		assertThat(Jvm.run("--module-path", paths.get(true), "--add-modules", "ALL-MODULE-PATH", "-cp",
				paths.get(false), getClass().getName()))
			.contains("Using the JDK's transport", "Read " + SIZE);
	}

}
