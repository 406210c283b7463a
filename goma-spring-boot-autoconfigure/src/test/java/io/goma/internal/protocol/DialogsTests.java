package io.goma.internal.protocol;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

import io.goma.Form;
import io.goma.internal.client.AddressRange;
import io.goma.internal.flow.FormFields;
import io.goma.internal.text.Messages;
import io.goma.testing.Jvm;
import io.netty.util.NetUtil;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class DialogsTests {

	private static long liveHeap() {
		System.gc();
		return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
	}

	private static Dialog begin(Dialogs dialogs, int visitor, int fields) {
		Form.Builder form = Form.builder();
		IntStream.range(0, fields)
			.forEach((i) -> form.line("field" + i, "Label " + i).check((answer) -> true, "is wrong".repeat(100 + i)));
		return dialogs.keep(new Dialog("token" + visitor,
				new Dialogs.Owner(AddressRange
					.ofClient(NetUtil.createInetAddressFromIpAddressString("2001:db8:" + visitor / 16 + "::1")), null),
				new Dialog.Write("/form", "Title", true, FormFields.texts(form.build()), Map.of(), null, Set.of()), 1,
				false, false, Question.of(form.build(), Map.of(), false, Set.of(), Messages.ENGLISH), Map.of(), null));
	}

	/** Prints how much heap so many dialogs of so many fields keep. */
	public static void main(String[] args) {
		int fields = Integer.parseInt(args[1]);
		AtomicReference<Dialogs> dialogs = new AtomicReference<>(new Dialogs(false));
		IntStream.range(0, Integer.parseInt(args[0])).forEach((visitor) -> begin(dialogs.get(), visitor, fields));
		// What the JVM frees only at a second collection must not count.
		liveHeap();
		long with = liveHeap();
		dialogs.set(new Dialogs(false));
		System.out.println("Kept " + (with - liveHeap()));
	}

	/** In a JVM of their own, where no other test's garbage counts. */
	@ParameterizedTest
	@CsvSource({ "3000, 60", "80000, 1" })
	void dialogsKeepNoMoreThanEightMegabytes(String count, String fields) throws IOException {
		String output = Jvm.run("-XX:MarkSweepDeadRatio=0", "-cp", System.getProperty("java.class.path"),
				DialogsTests.class.getName(), count, fields);
		assertThat(Long.parseLong(output.replaceFirst("(?s).*Kept ", "").strip())).isBetween(1L << 19, 8L << 20);
	}

}
