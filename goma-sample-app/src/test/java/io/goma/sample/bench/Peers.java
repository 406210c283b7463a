package io.goma.sample.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Starts Debian's servers on the hole, each as cheaply set up as it can be. */
final class Peers {

	private Peers() {
	}

	static boolean has(String program) {
		return Stream.of("/usr/bin", "/usr/sbin").anyMatch((directory) -> Files.exists(Path.of(directory, program)));
	}

	/** The Gopher servers that are installed, by name. */
	static Map<String, Callable<Server>> gopher() {
		Map<String, Callable<Server>> launchers = new LinkedHashMap<>();
		if (has("gophernicus") && has("socat")) {
			launchers.put("Gophernicus", Peers::gophernicus);
		}
		if (has("pygopherd")) {
			launchers.put("PyGopherd", Peers::pygopherd);
		}
		return launchers;
	}

	/** It keeps its shared memory, without which it runs lsb_release for each request. */
	private static Server gophernicus() throws Exception {
		int port = Server.freePort();
		return Server.launch("Gophernicus", port, "socat",
				"TCP-LISTEN:" + port + ",bind=127.0.0.1,fork,reuseaddr,backlog=1024",
				"EXEC:/usr/sbin/gophernicus -h localhost -p " + port + " -r " + Workload.HOLE
						+ " -i 1000000000 -k 1000000000 -nr -ns -nv -nx -nu,nofork");
	}

	private static Server pygopherd() throws Exception {
		int port = Server.freePort();
		String config = Files.readString(Path.of("/etc/pygopherd/pygopherd.conf"))
			.replaceAll("(?m)^(interface|port|root|usechroot|detach|logmethod|cachetime|pidfile|setuid|setgid) *=.*",
					"")
			.replace("[pygopherd]",
					String.join("\n", "[pygopherd]", "interface = 127.0.0.1", "port = " + port,
							"root = " + Workload.HOLE, "usechroot = no", "detach = no"))
			.replace("[logger]", "[logger]\nlogmethod = none")
			.replace("[handlers.dir.DirHandler]", "[handlers.dir.DirHandler]\ncachetime = 180");
		return Server.launch("PyGopherd", port, "/usr/sbin/pygopherd", configure("pygopherd", config));
	}

	static Server haproxy(Certificate certificate) throws Exception {
		int port = Server.freePort();
		return Server.launch("HAProxy", port, "/usr/sbin/haproxy", "-db", "-f", configure("haproxy", """
				global
				    nbthread 1
				    maxconn 1000
				frontend fixed
				    mode http
				    timeout client 10s
				    bind 127.0.0.1:%d ssl crt %s
				    http-request return status 200 content-type text/plain file %s/text.txt
				""".formatted(port, certificate.file(), Workload.HOLE)));
	}

	/** It cannot be given an address, and so may run only where there is no other. */
	static boolean mayRunMollyBrown() throws IOException {
		return has("molly-brown") && NetworkInterface.networkInterfaces()
			.flatMap(NetworkInterface::inetAddresses)
			.allMatch(InetAddress::isLoopbackAddress);
	}

	static Server mollyBrown(Certificate certificate) throws Exception {
		int port = Server.freePort();
		return Server.launch("molly-brown", port, "molly-brown", "-c", configure("molly-brown", """
				Port = %d
				Hostname = "localhost"
				CertPath = "%s"
				KeyPath = "%s"
				DocBase = "%s"
				AccessLog = "/dev/null"
				ErrorLog = "-"
				""".formatted(port, certificate.file(), certificate.file(), Workload.HOLE)));
	}

	static Server nginx() throws Exception {
		int port = Server.freePort();
		String config = """
				daemon off;
				master_process off;
				user root root;
				pid nginx.pid;
				events { worker_connections 1024; }
				http {
				    access_log off;
				    client_body_temp_path tmp; proxy_temp_path tmp;
				    fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
				    sendfile on;
				    tcp_nopush on;
				    server { listen 127.0.0.1:%d backlog=4096; root %s; }
				}
				""".formatted(port, Workload.HOLE);
		return Server.launch("nginx", port, "/usr/sbin/nginx", "-e", "stderr", "-p", Server.WORK.toString(), "-c",
				configure("nginx", config));
	}

	private static String configure(String name, String text) throws IOException {
		return Files.writeString(Server.WORK.resolve(name + ".conf"), text).toString();
	}

}
