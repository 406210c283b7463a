package io.goma.internal.flow;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import io.goma.internal.text.HostNames;
import io.netty.util.NetUtil;
import org.jspecify.annotations.Nullable;

/** The sites of a listener, by their names. */
public final class VirtualHosts {

	private final List<VirtualHost> all;

	private final VirtualHost first;

	private final Map<String, Name> names;

	private final Map<InetAddress, VirtualHosts> byAddress = new HashMap<>();

	public VirtualHosts(List<VirtualHost> all) {
		this(all, all.get(0), new HashMap<>());
		for (VirtualHost site : all) {
			site.names().forEach((name) -> this.names.putIfAbsent(normal(name), new Name(name, site)));
			if (site.address() != null) {
				this.byAddress.put(site.address(), new VirtualHosts(all, site, this.names));
			}
		}
	}

	private VirtualHosts(List<VirtualHost> all, VirtualHost first, Map<String, Name> names) {
		this.all = all;
		this.first = first;
		this.names = names;
	}

	/** The one spelling of a name or an address. */
	public static String normal(String host) {
		byte[] address = (host.indexOf(':') >= 0) ? NetUtil.createByteArrayFromIpAddressString(host) : null;
		return (address != null) ? NetUtil.bytesToIpAddress(address) : HostNames.normal(host);
	}

	public List<VirtualHost> all() {
		return this.all;
	}

	public boolean areSeveral() {
		return this.all.size() > 1;
	}

	/** The site of a client that names none. */
	public VirtualHost first() {
		return this.first;
	}

	/** The same for a client that has reached an address. */
	public VirtualHosts at(InetAddress local) {
		return this.byAddress.getOrDefault(local, this);
	}

	public @Nullable VirtualHost named(@Nullable String host) {
		Name name = find(host);
		return (name != null) ? name.site() : null;
	}

	/** A name as the keeper has spelled it, or null if it is no site's. */
	public @Nullable String own(String host) {
		Name name = find(host);
		return (name != null) ? name.spelled() : null;
	}

	private @Nullable Name find(@Nullable String host) {
		if (host == null || this.names.isEmpty()) {
			return null;
		}
		Name usual = this.names.get(host);
		return (usual != null) ? usual : this.names.get(normal(host));
	}

	private record Name(String spelled, VirtualHost site) {
	}

}
