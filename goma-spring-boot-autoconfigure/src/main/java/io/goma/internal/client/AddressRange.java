package io.goma.internal.client;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;

/**
 * A network, or one address.
 *
 * @param network its first address
 * @param prefix how many leading bits its addresses share
 */
public record AddressRange(InetAddress network, int prefix) {

	/** What counts as one client: an IPv4 address, or a whole IPv6 /64. */
	public static AddressRange ofClient(InetAddress address) {
		return of(address, (address instanceof Inet6Address) ? 64 : 32);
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

}
