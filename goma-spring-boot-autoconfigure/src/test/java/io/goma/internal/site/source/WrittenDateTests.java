package io.goma.internal.site.source;

import java.time.ZoneId;
import java.time.ZoneOffset;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class WrittenDateTests {

	private static final ZoneId ZONE = ZoneOffset.ofHours(1);

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			2025-12                          | 2025-12-01T00:00+01:00
			2026-1-5                         | 2026-01-05T00:00+01:00
			20260105                         | 2026-01-05T00:00+01:00
			5 Sept 2026                      | 2026-09-05T00:00+01:00
			Jan. 5, 2026                     | 2026-01-05T00:00+01:00
			05-Jan-2026                      | 2026-01-05T00:00+01:00
			March 2026                       | 2026-03-01T00:00+01:00
			5th of May, 2026                 | 2026-05-05T00:00+01:00
			05.01.2026                       | 2026-01-05T00:00+01:00
			31/01/2026                       | 2026-01-31T00:00+01:00
			01/31/2026                       | 2026-01-31T00:00+01:00
			1767571200                       | 2026-01-05T01:00+01:00
			2026-01-05 6:30 PM               | 2026-01-05T18:30+01:00
			Jan 5, 2026 at 12 a.m.           | 2026-01-05T00:00+01:00
			2026-01-05 06:00 PST             | 2026-01-05T06:00-08:00
			2026-01-05T06:00:00.123Z         | 2026-01-05T06:00Z
			2026-01-05 06:00:00 +0530        | 2026-01-05T06:00+05:30
			2026-01-05 06:00:00 -0700 MST    | 2026-01-05T06:00-07:00
			2026-01-05 06:00 GMT+2           | 2026-01-05T06:00+02:00
			2026-01-05 06:00 Asia/Tokyo      | 2026-01-05T06:00+09:00
			Mon, 05 Jan 2026 06:00:00 GMT    | 2026-01-05T06:00Z
			2026-01-05 Mon 06:00             | 2026-01-05T06:00+01:00
			""")
	void aDateIsReadAsPeopleWriteIt(String written, String meant) {
		WrittenDate date = WrittenDate.read(written, ZONE);
		assertThat(date.time().toOffsetDateTime()).hasToString(meant);
		assertThat(date.earliest()).isEqualTo(date.latest());
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			03/04/2026            | 2026-03-03 | 2026-04-04
			2026-02-30            | 2025-12-31 | 2027-01-01
			5. Mai 2026           | 2025-12-31 | 2027-01-01
			2026-01-05 23:00 IST  | 2026-01-05 | 2026-01-06
			2026-01-05 at teatime | 2026-01-04 | 2026-01-06
			""")
	void oneThatIsNotExactLiesBetweenTwoMoments(String written, String earliest, String latest) {
		WrittenDate date = WrittenDate.read(written, ZONE);
		assertThat(date.earliest().toString()).startsWith(earliest);
		assertThat(date.latest().toString()).startsWith(latest);
	}

	@Property(seed = "1436", tries = 3000)
	void anyTextIsReadOrKnownNotToBe(@ForAll @CharRange(from = ' ', to = ':') @StringLength(max = 24) String text) {
		WrittenDate date = WrittenDate.read(text, ZONE);
		assertThat(date.earliest()).isBeforeOrEqualTo(date.latest());
	}

}
