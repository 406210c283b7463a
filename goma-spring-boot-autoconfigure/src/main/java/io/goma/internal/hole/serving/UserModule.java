package io.goma.internal.hole.serving;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.internal.hole.UserDirectories;
import org.jspecify.annotations.Nullable;

/**
 * Something in a user's hole, whose reads from the disk count against that user.
 */
record UserModule(ResourceModule module, UserDirectories users, String user) implements ResourceModule {

	@Override
	public boolean forbidden(GopherRequest request) throws Exception {
		return this.module.forbidden(request);
	}

	@Override
	public boolean resourceExists(GopherRequest request) throws Exception {
		return this.module.resourceExists(request);
	}

	@Override
	public @Nullable String movedTo(GopherRequest request) throws Exception {
		return this.module.movedTo(request);
	}

	@Override
	public @Nullable String generateEtag(GopherRequest request) throws Exception {
		return this.module.generateEtag(request);
	}

	@Override
	public @Nullable Instant lastModified(GopherRequest request) throws Exception {
		return this.module.lastModified(request);
	}

	@Override
	public @Nullable String description(GopherRequest request) throws Exception {
		return this.users.reading(this.user, () -> Optional.ofNullable(this.module.description(request))).orElse(null);
	}

	@Override
	public Content produceContent(GopherRequest request) throws Exception {
		return this.users.reading(this.user, () -> this.module.produceContent(request));
	}

	@Override
	public List<Locale> contentLanguages(GopherRequest request) throws Exception {
		return this.module.contentLanguages(request);
	}

}
