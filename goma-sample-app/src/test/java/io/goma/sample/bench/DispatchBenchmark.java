package io.goma.sample.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

import org.springframework.util.Assert;

import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;

/** Times look-ups alone, since a socket would hide any difference between tables. */
final class DispatchBenchmark {

	private static final int LOOKUPS = 500_000;

	private DispatchBenchmark() {
	}

	static void run() {
		Benchmark.table("Dispatch: nanoseconds per look-up", "Routes", "Ten routes, spread over the table",
				"Every route, at random");
		List<Integer> sizes = List.of(10, 1000, 10_000);
		List<DispatchTable> tables = sizes.stream().map(DispatchBenchmark::table).toList();
		Map<List<Integer>, Samples> samples = new HashMap<>();
		// The tables take turns, and the first rounds only warm up.
		for (int round = -3; round < 9; round++) {
			for (DispatchTable table : tables) {
				int size = table.routes().size();
				for (int spread = 0; spread < 2; spread++) {
					double nanos = time(table, (spread == 0) ? 10 : size);
					if (round >= 0) {
						samples.computeIfAbsent(List.of(size, spread), (key) -> new Samples()).add(nanos);
					}
				}
			}
		}
		sizes.forEach((size) -> Benchmark.row(size, samples.get(List.of(size, 0)), samples.get(List.of(size, 1))));
	}

	private static DispatchTable table(int size) {
		DispatchTable.Builder table = DispatchTable.builder();
		IntStream.range(0, size)
			.forEach((route) -> table.module("/section%05d/{id}/*".formatted(route), ResourceModule.missing()));
		return table.build();
	}

	private static double time(DispatchTable table, int used) {
		int step = table.routes().size() / used;
		String[] selectors = new Random(70).ints(1 << 14, 0, used)
			.mapToObj((route) -> "/section%05d/42/a/b".formatted(route * step))
			.toArray(String[]::new);
		long bound = 0;
		long start = System.nanoTime();
		for (int i = 0; i < LOOKUPS; i++) {
			bound += table.match(selectors[i % selectors.length]).orElseThrow().bindings().size();
		}
		long nanos = System.nanoTime() - start;
		Assert.state(bound == 2L * LOOKUPS, "A look-up bound the wrong variables");
		return (double) nanos / LOOKUPS;
	}

}
