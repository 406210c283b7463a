package io.goma.keeper;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

import io.goma.sample.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** Each mistake gets two plain lines, and the exit code of its kind. */
class BadInputIT extends KeeperFixture {

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			serve | 2 | No directory was given, and no phlog | --phlog DIR
			check --search | 2 | No directory was given, and no phlog | --phlog DIR
			hole | 2 | no command hole | goma serve DIR
			chekc hole | 2 | The nearest is check | goma serve DIR
			--hlep | 2 | The nearest is --help | goma serve DIR
			--port 0 serve hole | 2 | --port belongs after a command | goma serve DIR
			serve hole --prot 70 | 2 | no option --prot. The nearest is --port. | goma serve --help
			serve hole -serach | 2 | The nearest is --search. | goma serve --help
			check --hpolg=posts | 2 | The nearest is --phlog. | goma check --help
			serve hole posts | 2 | posts is a second | --phlog
			serve hole --port 65536 | 2 | no port 65536 | 0 to 65535
			serve hole --port | 2 | Missing required parameter | goma serve --help
			serve --goma.files.rot=hole | 2 | no property goma.files.rot | The nearest is goma.files.root.
			serve hole --goma.files.scripts | 2 | has no value | --goma.files.scripts=VALUE
			help | 2 | The nearest is --help | goma serve DIR
			serve hole --gemini 1965 | 2 | 1965 is a second | --gemini-port
			serve hole --port x | 2 | not a whole number | goma serve --help
			serve hole --host gopher://a.example | 2 | is not a host's name | the name alone
			check hole --host a.example:70 | 2 | is not a host's name | the name alone
			serve hole --gemini --state= | 2 | is empty | working directory
			check hole --goma.server.max-connections=0 | 1 | must be between 1 and | under goma.server
			serve --site hole | 2 | is not a host and a directory | --site gopher.example.org=
			serve --site a=hole --site a=hole | 2 | names a twice | one directory
			serve --site a.example=none | 1 | The directory none does not exist | mkdir
			serve --site a.example:70=hole | 1 | is not a host's name | the name alone
			serve hole --site a.example=hole | 1 | has no name | --host
			check hole --port 7 --https-port 7 | 1 | both have port 7 | goma.servers.https.port
			serve hole --cert none | 1 | There is no file | fullchain.pem
			serve hole --key hole/note.txt | 1 | has no certificate | --cert
			check hole --access-log none/log | 1 | cannot be written | a directory that exists
			serve none | 1 | The directory none does not exist | mkdir
			check --phlog hole/note.txt | 1 | is not a directory | Name the directory
			serve --goma.files.root=none | 1 | does not exist | Set goma.files.root
			serve hole --config none | 1 | no file none | --config
			serve hole --goma.files.order=x | 1 | goma.files.order the value 'x' | one of name, reverse, newest
			serve hole --logging.config=hole/gophermap | 1 | hole/gophermap | Correct the setting
			""")
	void onTheCommandLine(String arguments, int exitCode, String problem, String cure) throws Exception {
		goma(arguments).fails(exitCode, problem, cure);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					goma.server.port=seventy | 1 | Line 2 of goma.conf gives goma.server.port the value 'seventy' | a whole number
					goma.server.prot=70 | 2 | no property goma.server.prot | The nearest is goma.server.port.
					goma.search.enabled= | 1 | Line 2 of goma.conf gives goma.search.enabled the value '' | true or false
					goma.servers.gemeni.enabled=true | 2 | gemeni would have nothing to serve | goma.servers.gemini
					gmoa.server.port=70 | 1 | Line 2 of goma.conf is not a setting | goma.NAME=VALUE
					goma.files.scripts | 1 | is not a setting: goma.files.scripts | goma.NAME=VALUE
					goma.phlog.root=C:\\users | 1 | goma.conf cannot be read | backslash
					spring.config.activate.on-profile=a | 1 | needs a profile | --spring.config.location
					goma.server.max-threads=0 | 1 | must be between 1 and | under goma.server
					""")
	void inTheFile(String line, int exitCode, String problem, String cure) throws Exception {
		write("goma.conf", "goma.files.root=hole\n" + line + "\n");
		goma("serve --config goma.conf").fails(exitCode, problem, cure);
	}

	@Test
	void aFileThatIsNoConfiguration() throws Exception {
		goma("serve hole --config " + Run.JAR).fails(1, "is not text", "--config");
		write("goma.yml", "goma:\n\tfiles: x\n");
		goma("serve hole --config goma.yml").fails(1, "Line 2 of goma.yml", "YAML");
		write("goma.yml", "goma.server.port=70\n");
		goma("serve hole --config goma.yml").fails(1, "is read as YAML", ".properties");
	}

	@Test
	void theStackTraceCanBeAskedFor() throws Exception {
		Run goma = goma("serve --goma.files.root=none --logging.level.org.springframework.boot=debug");
		assertThat(goma.exitsWith(1).out()).contains("\tat io.goma.");
	}

	@Test
	void anOddName() throws Exception {
		run(Run.java(Run.JAR), "serve", "").fails(2, "is empty", "working directory");
		run(Run.java(Run.JAR), "serve", "a\033[2J\nb").fails(1, "a?[2J b does not exist", "mkdir");
		assertThat(goma("").exitsWith(2).err()).startsWith("Usage: goma");
	}

	@Test
	void aPortInUse() throws Exception {
		try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			int port = taken.getLocalPort();
			goma("serve hole --port " + port).fails(1, "Port " + port + " on 127.0.0.1 is in use", " --port");
		}
	}

	@Test
	void port70WithoutThePrivilege() throws Exception {
		Path firstFree = Path.of("/proc/sys/net/ipv4/ip_unprivileged_port_start");
		assumeTrue(Files.exists(firstFree) && Integer.parseInt(Files.readAllLines(firstFree).get(0)) > 70,
				"Anyone may bind port 70 here");
		run(unprivileged(), "serve", this.home + "/hole", "--port", "70").fails(1, "needs a privilege", "systemd");
	}

	@Test
	void aKeyOrADirectoryThatMayNotBeRead() throws Exception {
		List<String> bundle = new ArrayList<>(List.of("serve", this.home + "/hole", "--port=0"));
		bundle.addAll(Programs.certificate(this.home));
		Path pem = write("server.pem", "");
		List<String> goma = unprivileged();
		Programs.run("chmod", "0", this.home + "/key.pem", pem.toString());
		run(goma, bundle.toArray(String[]::new)).fails(1, "no permission for " + this.home + "/key.pem", "chown");
		run(goma, "serve", this.home + "/hole", "--port=0", "--gemini-port=0", "--state=" + this.home).fails(1,
				"no permission for " + pem, "chown");
		run(goma, "serve", this.home + "/hole", "--config=" + pem).fails(1, "no permission for " + pem, "chown");
		Programs.run("chmod", "600", this.home + "/hole");
		run(goma, "check", this.home + "/hole").fails(1, "may not read the directory", "chmod");
		Programs.run("chmod", "700", this.home + "/hole");
	}

	@Test
	void aHomeThatMayNotBeEnteredIsNamed() throws Exception {
		write("homes/ann/public_gopher/a.txt", "");
		List<String> goma = unprivileged();
		Programs.run("chmod", "0", this.home + "/homes/ann");
		assertThat(run(goma, "check", this.home + "/hole", "--goma.files.users=" + this.home + "/homes/*/public_gopher")
			.exitsWith(0)
			.out()).contains("may not enter the home of ann", "chmod o+x");
		Programs.run("chmod", "700", this.home + "/homes/ann");
	}

	@Test
	void aDamagedCertificateIsLeftAsItIs() throws Exception {
		Path pem = write("state/server.pem", "damaged");
		goma("serve hole --port 0 --gemini-port 0 --state state").fails(1, pem + " cannot be made or read", "backup");
		goma("check hole --gemini --state state").fails(1, pem + " cannot be made or read", "backup");
		assertThat(pem).hasContent("damaged");
	}

	private List<String> unprivileged() throws Exception {
		List<String> launch = new ArrayList<>(Programs.unprivileged());
		launch.addAll(Run.java(Files.copy(Run.JAR, this.home.resolve("goma.jar"))));
		Programs.run("chmod", "-R", "a+rX", this.home.toString());
		return launch;
	}

}
