package io.goma.autoconfigure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import io.goma.files.DirectoryResource;
import io.goma.files.SiteCheck;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class HostAliasTests {

	@TempDir
	Path home;

	private ApplicationContextRunner capsule(String aliases) {
		return Applications.with()
			.withPropertyValues("goma.gemini.enabled=true", "goma.phlog.root=" + this.home,
					"goma.server.ssl.self-signed=" + this.home.resolve(".keys"),
					"goma.server.advertised-host=hole.example", "goma.server.advertised-port=1965",
					"goma.server.host-aliases=" + aliases);
	}

	@Test
	void aClientThatComesByAnAliasIsAnsweredAndKeptOnIt() {
		capsule("www.hole.example,abc.onion").run((context) -> {
			GopherTester tester = Applications.tester(context);
			GopherTester secure = tester.withCertificate("ann");
			secure.send("gemini://ABC.onion/phlog/atom.xml\r\n").containsText("gemini://abc.onion:1965/phlog");
			secure.send("gemini://hole.example/phlog\r\n").containsText("20 text/gemini");
			secure.send("gemini://other.example/phlog\r\n").containsText("53 ");
			tester.send("GET /phlog/atom.xml HTTP/1.0\r\nHost: abc.onion:80\r\n\r\n")
				.containsText("http://abc.onion:1965/");
			tester.send("GET /phlog/atom.xml HTTP/1.0\r\nHost: other.example\r\n\r\n")
				.containsText("http://hole.example:1965/");
		});
		assertThat(PemContent.of(pem()).getCertificates().get(0).toString()).contains("DNSName: hole.example",
				"DNSName: www.hole.example", "DNSName: abc.onion");
	}

	@Test
	void anOlderCertificateIsKeptWithAWarning(CapturedOutput output) {
		capsule("www.hole.example").run((context) -> assertThat(context).hasNotFailed());
		String first = pem();
		assertThat(output).doesNotContain("does not name");
		capsule("abc.onion").run((context) -> assertThat(context).hasNotFailed());
		assertThat(pem()).isEqualTo(first);
		assertThat(output).contains("does not name abc.onion").doesNotContainIgnoringCase("move it away");
	}

	private String pem() {
		return Assertions.contentOf(this.home.resolve(".keys/server.pem").toFile());
	}

	@Test
	void theCheckKeepsTheAliasesWhenItAsksForAnother() throws IOException {
		for (String name : List.of("a", "b", "c")) {
			Files.writeString(this.home.resolve(name + ".gmi"), "=> gemini://old.example/" + name + ".gmi");
		}
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.home, "goma.server.host-aliases=www.hole.example")
			.run((context) -> assertThat(new SiteCheck().files("/", context.getBean(DirectoryResource.class))
				.address("hole.example", 70)
				.run()).map((finding) -> finding.property().orElseThrow())
				.containsExactly("goma.server.host-aliases=old.example,www.hole.example"));
	}

}
