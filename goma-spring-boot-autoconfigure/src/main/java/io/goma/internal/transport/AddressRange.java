package io.goma.internal.transport;

import java.net.InetAddress;
import java.net.UnknownHostException;

import io.netty.util.NetUtil;

/**
 * A network, or one address.
 *
 * @param network its first address
 * @param prefix how many leading bits its addresses share
 */
public record AddressRange(InetAddress network, int prefix) {

	/** Parses {@code 192.0.2.1} or {@code 2001:db8::/32}. Never looks up a name. */
	public static AddressRange parse(String text) {
		String[] parts = text.strip().split("/", 2);
		InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
		int bits = (address != null) ? address.getAddress().length * 8 : 0;
		int prefix = (parts.length == 1) ? bits : (parts[1].matches("[0-9]{1,3}") ? Integer.parseInt(parts[1]) : -1);
		if (address == null || prefix < 0 || prefix > bits) {
			throw new IllegalArgumentException("'" + text + "' is not an IP address or a network such as 192.0.2.0/24");
		}
		return of(address, prefix);
	}

	/** The network of this length that holds an address. */
	public static AddressRange of(InetAddress address, int prefix) {
		byte[] bytes = address.getAddress();
		for (int i = 0; i < bytes.length; i++) {
			int kept = Math.max(0, Math.min(8, prefix - i * 8));
			bytes[i] &= (byte) (0xFF00 >> kept);
		}
		try {
			return new AddressRange(InetAddress.getByAddress(bytes), prefix);
		}
		catch (UnknownHostException ex) {
			throw new IllegalStateException(ex);
		}
	}

	boolean contains(InetAddress address) {
		return equals(of(address, this.prefix));
	}

}
