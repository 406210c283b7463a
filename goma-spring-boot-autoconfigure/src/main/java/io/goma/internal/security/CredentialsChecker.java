package io.goma.internal.security;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;

import io.goma.Credentials;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.authentication.AccountStatusUserDetailsChecker;
import org.springframework.security.authentication.AuthenticationEventPublisher;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authentication.ProviderNotFoundException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.password.PasswordEncoder;

/**
 * Asks the application's own beans who some credentials belong to.
 *
 * @param manager checks passwords
 * @param users knows the authorities of a certificate's holder
 */
record CredentialsChecker(AuthenticationManager manager, @Nullable UserDetailsService users) {

	private static final Log logger = LogFactory.getLog(CredentialsChecker.class);

	static CredentialsChecker of(ListableBeanFactory beans) {
		UserDetailsService users = beans.getBeanProvider(UserDetailsService.class).getIfUnique();
		return new CredentialsChecker(
				beans.getBeanProvider(AuthenticationManager.class).getIfUnique(() -> manager(beans, users)), users);
	}

	private static AuthenticationManager manager(ListableBeanFactory beans, @Nullable UserDetailsService users) {
		List<AuthenticationProvider> providers = new ArrayList<>(
				beans.getBeanProvider(AuthenticationProvider.class).orderedStream().toList());
		if (providers.isEmpty() && users != null) {
			DaoAuthenticationProvider provider = new DaoAuthenticationProvider(users);
			beans.getBeanProvider(PasswordEncoder.class).ifUnique(provider::setPasswordEncoder);
			providers.add(provider);
		}
		if (providers.isEmpty()) {
			logger.warn(
					"Nobody can log in, since there are several AuthenticationManager or UserDetailsService beans. Make one @Primary.");
			return (attempt) -> {
				throw new ProviderNotFoundException("No one bean checks passwords");
			};
		}
		ProviderManager manager = new ProviderManager(providers);
		beans.getBeanProvider(AuthenticationEventPublisher.class).ifUnique(manager::setAuthenticationEventPublisher);
		return manager;
	}

	@Nullable Authentication byPassword(Credentials credentials) {
		return check(() -> this.manager.authenticate(UsernamePasswordAuthenticationToken
			.unauthenticated(credentials.user(), credentials.password().orElseThrow())));
	}

	boolean knows(String name) {
		try {
			return this.users != null && this.users.loadUserByUsername(name) != null;
		}
		catch (UsernameNotFoundException ex) {
			return false;
		}
	}

	/** The trust store has accepted the certificate, so its common name is the user's. */
	@Nullable Authentication byCertificate(Credentials credentials) {
		String name = commonName(credentials.user());
		UserDetailsService users = this.users;
		if (users == null) {
			return UsernamePasswordAuthenticationToken.authenticated(name, null, List.of());
		}
		return check(() -> {
			UserDetails user = users.loadUserByUsername(name);
			new AccountStatusUserDetailsChecker().check(user);
			return UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities());
		});
	}

	private static String commonName(String subject) {
		try {
			return new LdapName(subject).getRdns()
				.stream()
				.filter((part) -> part.getType().equalsIgnoreCase("CN"))
				.map((part) -> part.getValue().toString())
				.reduce((outer, inner) -> inner)
				.orElse(subject);
		}
		catch (InvalidNameException ex) {
			return subject;
		}
	}

	/** A store of users that is down fails the request, and is no failed login. */
	private static @Nullable Authentication check(Supplier<Authentication> login) {
		try {
			return login.get();
		}
		catch (AuthenticationServiceException ex) {
			throw ex;
		}
		catch (AuthenticationException ex) {
			return null;
		}
	}

}
