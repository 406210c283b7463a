package io.goma.internal.security;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.Credentials;
import io.goma.internal.client.CertificateNames;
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
 * @param stores know a certificate's holder: the one bean that is meant, or else all
 */
record CredentialsChecker(AuthenticationManager manager, List<UserDetailsService> stores) {

	private static final Log logger = LogFactory.getLog(CredentialsChecker.class);

	static CredentialsChecker of(ListableBeanFactory beans) {
		UserDetailsService users = beans.getBeanProvider(UserDetailsService.class).getIfUnique();
		return new CredentialsChecker(
				beans.getBeanProvider(AuthenticationManager.class).getIfUnique(() -> manager(beans, users)),
				(users != null) ? List.of(users)
						: beans.getBeanProvider(UserDetailsService.class).orderedStream().toList());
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

	/**
	 * Whether a word is a user's name. Many stores throw an exception of their own for
	 * one that is not.
	 */
	boolean knows(String word) {
		return this.stores.stream().anyMatch((store) -> {
			try {
				return store.loadUserByUsername(word) != null;
			}
			catch (RuntimeException ex) {
				return false;
			}
		});
	}

	private List<UserDetails> accounts(String name) {
		return this.stores.stream().flatMap((store) -> {
			try {
				return Stream.ofNullable(store.loadUserByUsername(name));
			}
			catch (UsernameNotFoundException ex) {
				return Stream.empty();
			}
		}).toList();
	}

	/**
	 * The trust store has accepted the certificate, so its common name is the user's. A
	 * name that several stores know must be in good standing in each, and gets the
	 * authorities of none.
	 */
	@Nullable Authentication byCertificate(Credentials credentials) {
		String name = CertificateNames.commonName(credentials.user()).orElse(credentials.user());
		if (this.stores.isEmpty()) {
			return UsernamePasswordAuthenticationToken.authenticated(name, null, List.of());
		}
		return check(() -> {
			List<UserDetails> accounts = accounts(name);
			if (accounts.isEmpty()) {
				throw new UsernameNotFoundException("No store has this user");
			}
			accounts.forEach(new AccountStatusUserDetailsChecker()::check);
			UserDetails user = accounts.get(0);
			return UsernamePasswordAuthenticationToken.authenticated(user, null,
					(accounts.size() == 1) ? user.getAuthorities() : List.of());
		});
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
