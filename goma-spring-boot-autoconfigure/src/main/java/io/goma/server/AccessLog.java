package io.goma.server;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Consumer;

import io.goma.GopherRequest;
import io.goma.internal.client.AddressRange;
import io.goma.internal.execution.CompletedRequest;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import io.netty.util.NetUtil;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Writes the combined log format. In a file, or with several sites, each line starts with
 * the host and port, as in Apache's vhost_combined. Search text and user names are left
 * out.
 */
final class AccessLog implements Consumer<CompletedRequest> {

	private static final Log logger = LogFactory.getLog("io.goma.access");

	private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
		.withZone(ZoneId.systemDefault());

	final LogQueue lines;

	private final boolean inFile;

	private final boolean masked;

	AccessLog(@Nullable Path file, boolean masked) {
		this.lines = new LogQueue((file != null) ? new LogFile(file) : (lines) -> lines.forEach(logger::info));
		this.inFile = file != null;
		this.masked = masked;
	}

	@Override
	public void accept(CompletedRequest completed) {
		GopherRequest request = completed.result().request();
		AccessEntry entry = completed.request().describe(completed.result());
		Peer peer = completed.result().peer();
		String site = (this.inFile || peer.hosts().areSeveral())
				? Texts.loggable(Urls.authority(peer.serverHost(), peer.serverPort())) + " " : "";
		this.lines
			.add(site + address(request.remoteAddress().getAddress()) + " - - [" + TIME.format(Instant.now()) + "] \""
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
