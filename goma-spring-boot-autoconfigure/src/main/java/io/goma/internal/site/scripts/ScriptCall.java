package io.goma.internal.site.scripts;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

import io.goma.GopherRequest;
import io.goma.Visitor;
import io.goma.internal.client.Ability;
import io.goma.internal.client.CertificateNames;
import io.goma.internal.client.Client;
import io.goma.internal.script.ScriptOutput;
import io.goma.internal.script.ScriptRunner;
import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;

import org.springframework.util.StringUtils;

/**
 * Runs the scripts of one request.
 *
 * @param selector what names the script or its menu
 * @param pathInfo what follows that, from its slash on
 * @param query what follows a question mark
 */
public record ScriptCall(ScriptRunner runner, GopherRequest request, String selector, String pathInfo, String query) {

	/** Classes that are in no jar have no version. */
	private static final String VERSION = "goma/"
			+ Objects.requireNonNullElse(ScriptCall.class.getPackage().getImplementationVersion(), "unknown");

	private static final String PLATFORM = System.getProperty("os.name") + "/" + System.getProperty("os.version") + " "
			+ System.getProperty("os.arch");

	/** Starts a script with the arguments that the server it was written for gives it. */
	public ScriptOutput start(Entry script) throws IOException {
		String host = this.request.serverAddress().getHostString();
		String port = String.valueOf(this.request.serverAddress().getPort());
		List<String> arguments = (script.hasExtension("cgi") || script.hasExtension("dcgi"))
				? List.of(search(), this.query, host, port)
				: (script.hasExtension("gph") ? List.of(either(search(), this.query), host, port) : List.of());
		String program = FileNames.text(script.real().path());
		return this.runner.start(script.label(),
				Stream.concat(Stream.of(program), arguments.stream()).map(ScriptCall::passable).toList(),
				script.file().directory().path(), variables(script));
	}

	/**
	 * Starts a script as molly-brown does, with no arguments. Its query is encoded as in
	 * a URL, whichever protocol has brought it.
	 *
	 */
	public ScriptOutput startForGemini(Entry script) throws IOException {
		String program = FileNames.text(script.real().path());
		String query = passable(
				this.request.query().orElseGet(() -> either(PercentEncoding.VALUE.encode(search()), this.query)));
		int port = this.request.serverAddress().getPort();
		String authority = Urls.authority(this.request.serverAddress().getHostString(), port);
		boolean namesPort = Client.of(this.request).can(Ability.READS_GEMTEXT) && port != 1965;
		Map<String, String> variables = variables(script);
		variables.put("SERVER_PROTOCOL", "GEMINI");
		variables.put("SCRIPT_PATH", program);
		variables.put("PATH_INFO", passable(StringUtils.trimLeadingCharacter(Urls.decoded(this.pathInfo), '/')));
		variables.put("QUERY_STRING", query);
		variables.put("GEMINI_URL",
				"gemini://" + (namesPort ? authority : authority.substring(0, authority.lastIndexOf(':')))
						+ Urls.path(Urls.decoded(this.request.selector().split("\\?", 2)[0]))
						+ (query.isEmpty() ? "" : "?" + query));
		this.request.visitor()
			.ifPresent((visitor) -> variables.putAll(Map.of("AUTH_TYPE", "Certificate", "TLS_CLIENT_HASH",
					visitor.fingerprint(), "TLS_CLIENT_SUBJECT_CN", visitor.name())));
		X509Certificate certificate = this.request.visitor().flatMap(Visitor::certificate).orElse(null);
		if (certificate != null) {
			String issuer = certificate.getIssuerX500Principal().getName();
			variables.put("TLS_CLIENT_SUBJECT", MenuText.plain(certificate.getSubjectX500Principal().getName()));
			variables.put("TLS_CLIENT_ISSUER", MenuText.plain(issuer));
			variables.put("TLS_CLIENT_ISSUER_CN", MenuText.plain(CertificateNames.commonName(issuer).orElse("")));
		}
		return this.runner.start(script.label(), List.of(program), script.file().directory().path(), variables);
	}

	/**
	 * Starts a map's own command line, which is all that a shell is ever given.
	 */
	ScriptOutput startCommand(String command, Entry map, Entry directory) throws IOException {
		return this.runner.start(map.label(), List.of("/bin/sh", "-c", passable(command)), directory.real().path(),
				variables(map));
	}

	private Map<String, String> variables(Entry script) {
		Map<String, String> variables = new HashMap<>();
		BiConsumer<String, String> set = (names, value) -> List.of(names.split(" ", -1))
			.forEach((name) -> variables.put(name, passable(value)));
		set.accept("PATH", System.getenv().getOrDefault("PATH", "/usr/bin:/bin"));
		set.accept("LANG", System.getenv().getOrDefault("LANG", "C.UTF-8"));
		set.accept("GATEWAY_INTERFACE", "CGI/1.1");
		set.accept("REQUEST_METHOD", "GET");
		set.accept("CONTENT_LENGTH", "0");
		set.accept("SERVER_SOFTWARE", "goma");
		set.accept("SERVER_VERSION", VERSION);
		set.accept("SERVER_CODENAME", "goma");
		set.accept("SERVER_ARCH", PLATFORM);
		set.accept("SERVER_DESCRIPTION", script.tree().settings().server().description());
		set.accept("SERVER_PROTOCOL", Client.of(this.request).cgiName());
		set.accept("SERVER_NAME SERVER_HOST", this.request.serverAddress().getHostString());
		set.accept("SERVER_PORT", String.valueOf(this.request.serverAddress().getPort()));
		set.accept("REMOTE_ADDR REMOTE_HOST", this.request.remoteAddress().getAddress().getHostAddress());
		set.accept("DOCUMENT_ROOT", FileNames.text(script.tree().root().real().path()));
		set.accept("SCRIPT_FILENAME", FileNames.text(script.real().path()));
		set.accept("SCRIPT_NAME REQUEST", this.selector);
		set.accept("PATH_INFO", this.pathInfo);
		set.accept("QUERY_STRING", either(this.query, search()));
		set.accept("SEARCHREQUEST X_GOPHER_SEARCH", either(search(), this.query));
		set.accept("SELECTOR", this.selector + this.pathInfo
				+ (either(this.query, search()).isEmpty() ? "" : "?" + either(this.query, search())));
		set.accept("COLUMNS", String.valueOf(Columns.MENU_WIDTH));
		set.accept("GOPHER_CHARSET", "UTF-8");
		// PHP's CGI refuses to run without it.
		set.accept("REDIRECT_STATUS", "200");
		if (this.request.isSecure()) {
			set.accept("HTTPS TLS GOPHERS", "on");
		}
		return variables;
	}

	private String search() {
		return this.request.search().orElse("");
	}

	private static String either(String first, String second) {
		return first.isEmpty() ? second : first;
	}

	private static String passable(String text) {
		return text.replace("\0", "");
	}

}
