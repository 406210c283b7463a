package io.goma.internal.execution;

import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;

class DeadlinesTests {

	private final List<String> calls = new ArrayList<>();

	@Test
	void anOwnerThatFailsIsAbortedOnceAndHoldsUpNoOther() {
		Deadlines deadlines = new Deadlines((tick) -> {
		});
		deadlines.start(owner("failing"), 0);
		deadlines.start(owner("sound"), 0);
		deadlines.tick();
		deadlines.tick();
		assertThat(this.calls).containsExactly("failing expired", "failing aborted", "sound expired", "sound expired");
	}

	private Deadlines.Owner owner(String name) {
		return new Deadlines.Owner() {
			@Override
			public void expired() {
				DeadlinesTests.this.calls.add(name + " expired");
				Assert.state(!name.equals("failing"), "It fails");
			}

			@Override
			public void abort() {
				DeadlinesTests.this.calls.add(name + " aborted");
			}
		};
	}

}
