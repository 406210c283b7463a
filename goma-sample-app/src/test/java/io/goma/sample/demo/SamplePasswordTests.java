package io.goma.sample.demo;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.mock.env.MockEnvironment;

import static org.assertj.core.api.Assertions.assertThat;

class SamplePasswordTests {

	@ParameterizedTest
	@CsvSource({ "goma.server.port, 70, rules", "goma.server.address, ::1, rules", "sample.env.password, mine, mine",
			"goma.server.address, 0.0.0.0, .{36}", "goma.servers.gemini.address, 192.0.2.1, .{36}",
			"goma.server.proxy-protocol, true, .{36}" })
	void thePublishedPasswordOpensOnlyOnLoopback(String property, String value, String password) {
		assertThat(new SamplePassword(new MockEnvironment().withProperty(property, value)).value()).matches(password);
	}

}
