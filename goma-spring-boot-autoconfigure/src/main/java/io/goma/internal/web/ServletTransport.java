package io.goma.internal.web;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import io.goma.dispatch.Route;
import io.goma.internal.execution.Admission;
import io.goma.internal.execution.WorkerPool;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.protocol.FileIntake;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.WebHost;
import io.goma.internal.transport.InProcessExchange;
import io.goma.internal.transport.ListenerSettings;
import io.goma.server.GopherServer;
import io.netty.util.NetUtil;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.resource.ResourceUrlProvider;
import org.springframework.web.servlet.support.RequestDataValueProcessor;

/**
 * Answers a servlet's requests as one of goma's servers would, on the servlet's thread.
 */
public final class ServletTransport {

	final WebPath path;

	final ListenerSettings settings;

	/**
	 * Connections and rates are the web server's to limit, and bodies are limited here.
	 */
	private final Admission admission;

	/** A stream that blocks must not hold back what it has already given. */
	final Scheduler streams;

	private final GopherServer server;

	private final ApplicationContext context;

	public ServletTransport(WebPath path, GopherServer server, ApplicationContext context) {
		this.path = path;
		this.server = server;
		this.context = context;
		this.settings = server.settings();
		this.admission = new Admission(this.settings.properties());
		this.streams = Schedulers.fromExecutor(WorkerPool.start("goma-web", this.settings.properties(),
				this.settings.virtualThreads())::executeIsolated, true);
	}

	InProcessExchange begin() {
		return new InProcessExchange(this.settings, this.admission, this.settings.observations(),
				this.server::completed);
	}

	/** The route of a path below {@code goma.web.path}. */
	@Nullable Route route(HttpServletRequest request, String rest) {
		return this.settings.engine().target(site(request), PercentEncoding.decodeBytes(rest));
	}

	private VirtualHost site(HttpServletRequest request) {
		return Objects.requireNonNullElse(this.settings.hosts().named(request.getServerName()),
				this.settings.hosts().first());
	}

	/** A site's files take none, and may lie under the addresses of any filter. */
	boolean takesBody(HttpServletRequest request, String rest) {
		Route route = route(request, rest);
		return route == null || !FileIntake.servesSite(route.resource().getClass());
	}

	boolean isStaticFile(String path) {
		return this.context.getBeanProvider(ResourceUrlProvider.class)
			.stream()
			.anyMatch((files) -> files.getForLookupPath(path) != null);
	}

	/** A forwarded address is anyone's text, and is never looked up. */
	Peer peer(HttpServletRequest request, @Nullable WebHost host) {
		InetAddress address = NetUtil.createInetAddressFromIpAddressString(request.getRemoteAddr());
		return new Peer(
				(address != null) ? new InetSocketAddress(address, request.getRemotePort()) : new InetSocketAddress(0),
				new VirtualHosts(List.of(new VirtualHost(site(request).name(), List.of(request.getServerName()),
						site(request).routes(), null))),
				hostName(request), request.getServerPort(), request.isSecure(), host);
	}

	private String hostName(HttpServletRequest request) {
		return Objects.requireNonNullElse(site(request).name(), request.getServerName());
	}

	/**
	 * @param routed whether the page is a route's, and so is in Gopher too
	 */
	WebHost host(HttpServletRequest request, boolean routed) {
		String application = WebPath.application(request);
		String root = application + this.path.prefix();
		String stylesheet = this.settings.protocols().stylesheet();
		if (stylesheet != null && stylesheet.startsWith("/")) {
			stylesheet = (isStaticFile(stylesheet) ? application : root) + stylesheet;
		}
		return new WebHost(application, root, routed ? gopher(request) : null, stylesheet,
				OptionalLibrary.WEB_SECURITY.isPresent() ? WebLogin.of(request) : WebHost.Login.NONE,
				() -> this.context.getBeanProvider(RequestDataValueProcessor.class)
					.stream()
					.map((forms) -> forms.getExtraHiddenFields(request))
					.filter(Objects::nonNull)
					.findFirst()
					.orElse(Map.of()));
	}

	/** A listener on loopback is of no use to a visitor from elsewhere. */
	private @Nullable InetSocketAddress gopher(HttpServletRequest request) {
		VirtualHost site = site(request);
		int port = !site.equals(this.settings.hosts().first()) ? site.gopherPort().getAsInt()
				: ((this.server.isRunning() && this.settings.protocols().plainGopher())
						? this.settings.peer(this.server.address(), this.server.address()).serverPort() : 0);
		boolean reachable = site.name() != null || !this.server.address().getAddress().isLoopbackAddress()
				|| request.getServerName().matches("localhost|127\\.[0-9.]++|\\[::1]");
		return (reachable && port != 0) ? InetSocketAddress.createUnresolved(hostName(request), port) : null;
	}

}
