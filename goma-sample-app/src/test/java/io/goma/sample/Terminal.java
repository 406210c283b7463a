package io.goma.sample;

import java.nio.file.Path;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.awaitility.Awaitility.await;

/** A full-screen client in a tmux server of its own. */
public final class Terminal implements AutoCloseable {

	private final String socket;

	private String[] redrawKeys = {};

	public Terminal(Path home, String program, String arguments) throws Exception {
		this.socket = home.resolve("tmux").toString();
		tmux("new-session", "-d", "-x", "100", "-y", "60",
				"HOME='" + home + "' PAGER=more " + Programs.find(program) + " " + arguments);
	}

	private String tmux(String... command) throws Exception {
		return Programs.run("tmux", Stream.concat(Stream.of("-S", this.socket, "-f", "/dev/null"), Stream.of(command))
			.toArray(String[]::new));
	}

	/** Names keys that do nothing but make the client draw again, to press in a wait. */
	public Terminal redrawsOn(String... keys) {
		this.redrawKeys = keys;
		return this;
	}

	public Terminal type(String... keys) throws Exception {
		for (String key : keys) {
			tmux("send-keys", key);
		}
		return this;
	}

	public String screen() throws Exception {
		return tmux("capture-pane", "-p");
	}

	public Terminal shows(String text) {
		await().untilAsserted(() -> assertThat(type(this.redrawKeys).screen()).contains(text));
		return this;
	}

	@Override
	public void close() {
		assertThatNoException().isThrownBy(() -> tmux("kill-server"));
	}

}
