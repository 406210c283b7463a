package io.goma.testing;

import java.util.List;
import java.util.SplittableRandom;

/** The choices of a seeded test. {@code -Dgoma.seed=N} makes others. */
public final class Dice {

	public static final long SEED = Long.getLong("goma.seed", 1436);

	private final SplittableRandom random;

	/** Each round has choices of its own, whichever thread runs it. */
	public Dice(int round) {
		this.random = new SplittableRandom(SEED * 1_000_003 + round);
	}

	public <T> T pick(List<T> choices) {
		return choices.get(below(choices.size()));
	}

	public String pick(String... choices) {
		return pick(List.of(choices));
	}

	public int below(int bound) {
		return this.random.nextInt(bound);
	}

	public boolean oneIn(int times) {
		return below(times) == 0;
	}

}
