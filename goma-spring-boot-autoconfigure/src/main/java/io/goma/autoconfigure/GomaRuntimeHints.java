package io.goma.autoconfigure;

import java.util.List;

import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;

/** Names what a native image must keep. */
final class GomaRuntimeHints implements RuntimeHintsRegistrar {

	@Override
	public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
		hints.resources()
			.registerPattern("io/goma/internal/page/writer/page.css")
			.registerResourceBundle("io.goma.messages")
			.registerPattern("gopher/**")
			.registerPattern("templates/gopher/**");
		for (Class<?> record : List.of(GomaProperties.class, ServerProperties.class, GomaProperties.Files.class,
				GomaProperties.Search.class)) {
			hints.reflection()
				.registerType(record, MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS, MemberCategory.INVOKE_PUBLIC_METHODS);
		}
		if (OptionalLibrary.WEB_SECURITY.isPresent(classLoader)) {
			hints.proxies().registerJdkProxy(TypeReference.of("jakarta.servlet.http.HttpServletRequest"));
		}
		hints.reflection()
			.registerTypeIfPresent(classLoader, "io.netty.channel.epoll.AbstractEpollChannel",
					(type) -> type.withMethod("setFlag", TypeReference.listOf(int.class), ExecutableMode.INVOKE));
	}

}
