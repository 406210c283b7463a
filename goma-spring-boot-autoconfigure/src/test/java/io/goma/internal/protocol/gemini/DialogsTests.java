package io.goma.internal.protocol.gemini;

import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

import io.goma.Form;
import io.goma.internal.client.AddressRange;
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
		return dialogs.keep(Dialog.of("token" + visitor,
				new Dialogs.Owner(
						AddressRange
							.ofClient(NetUtil.createInetAddressFromIpAddressString("2001:db8:" + visitor / 16 + "::1")),
						null),
				"/form", form.build(), "Type"));
	}

	@ParameterizedTest
	@CsvSource({ "3000, 60", "80000, 1" })
	void dialogsKeepNoMoreThanEightMegabytes(int count, int fields) {
		AtomicReference<Dialogs> dialogs = new AtomicReference<>(new Dialogs());
		IntStream.range(0, count).forEach((visitor) -> begin(dialogs.get(), visitor, fields));
		long withThem = liveHeap();
		dialogs.set(null);
		assertThat(withThem - liveHeap()).isBetween(1L << 20, 8L << 20);
	}

}
