package io.goma.sample.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Repeated measurements, shown as their median and spread. */
final class Samples {

	private final List<Double> values = new ArrayList<>();

	static Samples of(int runs, Callable<Double> measurement) throws Exception {
		Samples samples = new Samples();
		for (int run = 0; run < runs; run++) {
			samples.add(measurement.call());
		}
		return samples;
	}

	double add(double value) {
		this.values.add(value);
		Collections.sort(this.values);
		return value;
	}

	double median() {
		return this.values.get(this.values.size() / 2);
	}

	static String format(double value) {
		return String.format(Locale.ROOT, (value < 10) ? "%.2f" : "%,.0f", value);
	}

	@Override
	public String toString() {
		return format(median()) + " (" + format(this.values.get(0)) + " to "
				+ format(this.values.get(this.values.size() - 1)) + ")";
	}

}
