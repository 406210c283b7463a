package io.goma;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class UploadTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			cat.png                  | cat.png
			../../etc/passwd         | passwd
			C:\\Users\\ann\\cat.png  | cat.png
			..                       | file
			a/..                     | file
			dir/                     | file
			''                       | file
			cat\u202Egnp.exe         | catgnp.exe
			a\tb\033[2J.txt          | ab[2J.txt
			Grüße 猫.png             | Grüße 猫.png
			""")
	void aNameIsNoPathAndHidesNothing(String sent, String name) {
		assertThat(Upload.of(sent, "image/png", new byte[0]).name()).isEqualTo(name);
	}

	@Test
	void aLongNameKeepsItsExtension() {
		assertThat(Upload.of("x".repeat(300) + ".png", "image/png", new byte[0]).name()).hasSize(255).endsWith("x.png");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			IMAGE/PNG                        | image/png
			text/plain; charset=latin1; a=b  | text/plain;charset=ISO-8859-1
			text/plain; charset=none         | application/octet-stream
			image/*                          | application/octet-stream
			<script>                         | application/octet-stream
			''                               | application/octet-stream
			""")
	void aTypeIsOneThatAHeaderCanCarry(String sent, String type) {
		assertThat(Upload.of("a", sent, new byte[0]).type()).hasToString(type);
	}

}
