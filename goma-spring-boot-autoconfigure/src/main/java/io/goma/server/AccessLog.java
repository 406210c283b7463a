package io.goma.server;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Consumer;

import io.goma.GopherRequest;
import io.goma.internal.client.AddressRange;
import io.goma.internal.execution.CompletedRequest;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import io.netty.util.NetUtil;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Writes the combined log format. Search text and user names are left out.
 */
final class AccessLog implements Consumer<CompletedRequest> {

	private static final Log logger = LogFactory.getLog("io.goma.access");

	private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
		.withZone(ZoneId.systemDefault());

	final LogQueue lines = new LogQueue(logger::info);

	private final boolean masked;

	AccessLog(boolean masked) {
		this.masked = masked;
	}

	@Override
	public void accept(CompletedRequest completed) {
		GopherRequest request = completed.result().request();
		AccessEntry entry = completed.request().describe(completed.result());
		this.lines.add(address(request.remoteAddress().getAddress()) + " - - [" + TIME.format(Instant.now()) + "] \""
				+ Texts.loggable(entry.method() + " " + Urls.path(Urls.withoutSearch(request.selector())) + " "
						+ entry.version())
				+ "\" " + entry.status() + " " + completed.bytesSent() + " \"" + Texts.loggable(entry.referrer())
				+ "\" \"" + Texts.loggable(entry.agent()) + "\"");
	}

	private String address(InetAddress address) {
		return NetUtil.toAddressString(this.masked
				? AddressRange.of(address, (address instanceof Inet6Address) ? 48 : 24).network() : address);
	}

}
