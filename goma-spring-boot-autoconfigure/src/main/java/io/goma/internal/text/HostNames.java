package io.goma.internal.text;

import java.net.IDN;
import java.util.Locale;

import org.springframework.util.StringUtils;

/** Compares the names of hosts. */
public final class HostNames {

	private HostNames() {
	}

	/** The one spelling of a name: in ASCII and lower case, with no closing dot. */
	public static String normal(String host) {
		String bare = StringUtils.trimTrailingCharacter(host, '.').toLowerCase(Locale.ROOT);
		try {
			return IDN.toASCII(bare);
		}
		catch (IllegalArgumentException ex) {
			return bare;
		}
	}

}
