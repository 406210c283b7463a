package io.goma.internal.site.scripts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import io.goma.internal.content.Uninterrupted;
import io.goma.internal.script.ScriptOutput;
import io.goma.internal.site.rules.Entry;

/**
 * The output of the scripts in one request's menu. The menu may be read more than once,
 * and each script still runs only once for each time that it is named.
 */
public final class ScriptOutputs {

	private final Map<Object, List<byte[]>> outputs = new HashMap<>();

	private final Map<Object, Integer> used = new HashMap<>();

	private final ScriptCall call;

	public ScriptOutputs(ScriptCall call) {
		this.call = call;
	}

	/** Begins another reading. */
	public ScriptOutputs fromTheStart() {
		this.used.clear();
		return this;
	}

	/** That of a script which makes a whole menu, and must print something. */
	public byte[] ofWhole(Entry script) {
		return once(script.real().path(), () -> {
			ScriptOutput output = this.call.start(script);
			output.awaitOutput();
			return output;
		});
	}

	public byte[] ofIncluded(Entry script) {
		return once(script.real().path(), () -> this.call.start(script));
	}

	public byte[] ofCommand(String command, Entry map, Entry directory) {
		return once(command, () -> this.call.startCommand(command, map, directory));
	}

	private byte[] once(Object source, Uninterrupted.Call<ScriptOutput> start) {
		List<byte[]> known = this.outputs.computeIfAbsent(source, (absent) -> new ArrayList<>());
		int turn = this.used.merge(source, 1, Integer::sum);
		try {
			if (known.size() < turn) {
				known.add(this.call.runner().readAll(start.run()));
			}
			return known.get(turn - 1);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

}
