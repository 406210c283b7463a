package io.goma.sample;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.ResourceModule;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.core.env.Environment;

/** The home menu of a server that has a phlog and no other files. */
@ConditionalOnBooleanProperty(SampleModes.HOME)
@GopherResource(value = "/", nonBlocking = true)
class PhlogHome implements ResourceModule {

	private final Menu menu;

	PhlogHome(Environment settings) {
		Menu.Builder menu = Menu.builder()
			.menu(settings.getProperty("goma.phlog.title", "Phlog"),
					settings.getProperty("goma.phlog.selector", "/phlog"));
		if (settings.getProperty("goma.search.enabled", Boolean.class, false)) {
			menu.search("Search", settings.getProperty("goma.search.selector", "/search"));
		}
		this.menu = menu.build();
	}

	@Override
	public Content produceContent(GopherRequest request) {
		return this.menu;
	}

}
