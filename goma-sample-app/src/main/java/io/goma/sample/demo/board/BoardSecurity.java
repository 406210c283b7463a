package io.goma.sample.demo.board;

import io.goma.sample.demo.SamplePassword;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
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
	UserDetailsService users(Environment settings, SamplePassword usual) {

		String password = settings.getProperty("sample.board.password", usual.value());
		return new InMemoryUserDetailsManager(
				User.withUsername("admin").password("{noop}" + password).roles("ADMIN").build());
	}

}
