package io.goma.internal.execution;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import io.goma.internal.transport.TrustedProxies;
import io.goma.testing.Servers;
import io.netty.util.NetUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class AdmissionTests {

	private static final long SECOND = 1_000_000_000L;

	private final Admission admission = new Admission(Servers.properties(Map.of("max-connections", "10",
			"max-connections-per-address", "5", "max-requests-per-second", "4", "max-buffered-size", "40000B")));

	private boolean request(int client, long now) throws UnknownHostException {
		Admission.Ticket ticket = this.admission.connect();
		ticket.identify(InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(0x0A000000 + client).array()));
		boolean allowed = ticket.takeRequest(now);
		ticket.release();
		return allowed;
	}

	@Test
	void anAllowanceHoldsOneSecondAndRefillsEvenly() throws UnknownHostException {
		List<Boolean> answers = new ArrayList<>();
		for (long now : new long[] { 0, 0, 0, 0, 0, SECOND / 4, SECOND / 4, 60 * SECOND }) {
			answers.add(request(1, now));
		}
		assertThat(answers).containsExactly(true, true, true, true, false, true, false, true);
	}

	@Test
	void theTableOfAddressesIsBounded() throws UnknownHostException {
		for (int client = 0; client < Admission.MAX_RATED_ADDRESSES + 10_000; client++) {
			request(client, 0);
		}
		this.admission.rates.cleanUp();
		assertThat(this.admission.rates.estimatedSize()).isBetween(1L, (long) Admission.MAX_RATED_ADDRESSES);
	}

	@Test
	void oneAddressCannotTakeTheWholeBufferBudget() {
		List<Boolean> answers = new ArrayList<>();
		for (String address : List.of("192.0.2.1", "192.0.2.1", "192.0.2.2")) {
			Admission.Ticket ticket = this.admission.connect();
			ticket.identify(NetUtil.createInetAddressFromIpAddressString(address));
			answers.add(ticket.buffer(12_000, 0));
		}
		assertThat(answers).containsExactly(true, false, true);
	}

	@Test
	void onlySoManyRefusedConnectionsMayWait() {
		List<Admission.Ticket> tickets = Stream.generate(this.admission::connect).limit(1000).toList();
		assertThat(tickets.stream().filter(Admission.Ticket::isAdmitted)).hasSize(10);
		assertThat(tickets.stream().filter(Admission.Ticket::mayWait)).hasSize(10 + Admission.MAX_OVERFLOW);
	}

	@ParameterizedTest
	@CsvSource({ "192.0.2.0/25, 192.0.2.127, true", "192.0.2.0/25, 192.0.2.128, false", "192.0.2.1, 192.0.2.2, false",
			"2001:db8::/32, 2001:db8:1::1, true", "0.0.0.0/0, ::1, false" })
	void aRangeHoldsTheAddressesOfItsPrefix(String range, String address, boolean held) {
		assertThat(TrustedProxies.parse(List.of(range)).contains(NetUtil.createInetAddressFromIpAddressString(address)))
			.isEqualTo(held);
	}

}
