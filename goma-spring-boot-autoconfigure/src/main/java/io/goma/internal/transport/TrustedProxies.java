package io.goma.internal.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;

/**
 * The peers whose PROXY header is believed.
 *
 * @param ranges their networks; none where PROXY is off
 */
public record TrustedProxies(List<IpSubnetFilterRule> ranges) {

	/**
	 * Parses the likes of {@code 192.0.2.1} and {@code 2001:db8::/32}. Never looks up a
	 * name.
	 */
	public static TrustedProxies parse(List<String> texts) {
		return new TrustedProxies(texts.stream().map(TrustedProxies::range).toList());
	}

	private static IpSubnetFilterRule range(String text) {
		String[] parts = text.strip().split("/", 2);
		InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
		int bits = (address != null) ? address.getAddress().length * 8 : 0;
		int prefix = (parts.length == 1) ? bits : (parts[1].matches("[0-9]{1,3}") ? Integer.parseInt(parts[1]) : -1);
		if (address == null || prefix < 0 || prefix > bits) {
			throw new IllegalArgumentException("'" + text + "' is not an IP address or a network such as 192.0.2.0/24");
		}
		return new IpSubnetFilterRule(address, prefix, IpFilterRuleType.ACCEPT);
	}

	public boolean isEmpty() {
		return this.ranges.isEmpty();
	}

	public boolean contains(InetAddress address) {
		return this.ranges.stream().anyMatch((range) -> range.matches(new InetSocketAddress(address, 0)));
	}

}
