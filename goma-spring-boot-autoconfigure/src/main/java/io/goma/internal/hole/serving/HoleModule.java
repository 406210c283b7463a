package io.goma.internal.hole.serving;

import java.util.List;
import java.util.Locale;

import io.goma.ResourceModule;
import io.goma.internal.flow.ExtendedModule;

/** Something in a hole, which is written in the language that its keeper has named. */
public interface HoleModule extends ResourceModule, ExtendedModule {

	@Override
	default ResourceModule module() {
		return this;
	}

	@Override
	List<Locale> writtenIn();

}
