package io.goma.sample.demo.board;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

/**
 * The board's one administrator, whose password is in the configuration and so gains
 * nothing from a hash.
 */
@Configuration(proxyBeanMethods = false)
@EnableMethodSecurity
class BoardSecurity {

	@Bean
	UserDetailsService users(@Value("${sample.board.password}") String password) {

		return new InMemoryUserDetailsManager(
				User.withUsername("admin").password("{noop}" + password).roles("ADMIN").build());
	}

}
