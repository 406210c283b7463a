package io.goma.internal.text;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.stream.LongStream;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class CachingTimeFormatterTests {

	@Test
	void eachSecondGetsItsOwnTextInAnyOrder() {
		CachingTimeFormatter format = new CachingTimeFormatter(
				DateTimeFormatter.ofPattern("mm:ss").withZone(ZoneOffset.UTC));
		assertThat(LongStream.of(0, 999, 1000, 0, 61_000).mapToObj(Instant::ofEpochMilli).map(format::format))
			.containsExactly("00:00", "00:00", "00:01", "00:00", "01:01");
	}

}
