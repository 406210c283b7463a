package io.goma.server;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Consumer;

import io.netty.util.NetUtil;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import io.goma.GopherRequest;
import io.goma.Protocol;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import io.goma.internal.transport.AddressRange;
import io.goma.internal.transport.Completed;
import io.goma.internal.wire.HttpCall;

/**
 * Writes the combined log format. So that web log tools can read it, a Gopher request
 * stands as HTTP/1.0 with its protocol as the user agent. Search text and user names are
 * left out.
 */
final class AccessLog implements Consumer<Completed> {

	private static final Log logger = LogFactory.getLog("io.goma.access");

	private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
		.withZone(ZoneId.systemDefault());

	private final boolean masked;

	AccessLog(boolean masked) {
		this.masked = masked;
	}

	@Override
	public void accept(Completed completed) {
		FlowResult result = completed.result();
		GopherRequest request = result.request();
		String method = request.method().name();
		String version = "HTTP/1.0";
		int status = HttpCall.status(result.outcome());
		String referrer = "-";
		String agent = (request.protocol() == Protocol.GOPHER) ? "Gopher" : "Gopher+";
		if (completed.call() instanceof HttpCall http) {
			method = http.head().method().name();
			version = http.head().protocolVersion().text();
			status = http.status(result);
			referrer = http.head().headers().get("Referer", "-").split("\\?", 2)[0];
			agent = http.head().headers().get("User-Agent", "-");
		}
		logger.info(address(request.remoteAddress().getAddress()) + " - - [" + TIME.format(Instant.now()) + "] \""
				+ Texts.loggable(method + " " + Urls.path(request.selector()) + " " + version) + "\" " + status + " "
				+ completed.bytesSent() + " \"" + Texts.loggable(referrer) + "\" \"" + Texts.loggable(agent) + "\"");
	}

	private String address(InetAddress address) {
		return NetUtil.toAddressString(this.masked
				? AddressRange.of(address, (address instanceof Inet6Address) ? 48 : 24).network() : address);
	}

}
