package io.goma.sample.bench;

import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.ResourceModule;
import io.goma.autoconfigure.GomaAutoConfiguration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;

/**
 * The library and one menu that is built for each request. It uses only calls that every
 * release has, so that the same class runs on each.
 */
@ImportAutoConfiguration(GomaAutoConfiguration.class)
final class MenuApplication {

	static final int ITEMS = 100;

	public static void main(String[] args) {
		SpringApplication.run(MenuApplication.class, args);
	}

	@Bean
	@GopherResource("/built")
	ResourceModule built() {
		return (request) -> {
			Menu.Builder menu = Menu.builder();
			for (int line = 0; line < ITEMS; line += 2) {
				menu.info("Line " + line + " is plain text in the menu")
					.text("Line " + (line + 1) + " is a link", "/text.txt");
			}
			return menu.build();
		};
	}

}
