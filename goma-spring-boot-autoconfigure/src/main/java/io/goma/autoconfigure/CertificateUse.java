package io.goma.autoconfigure;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.GopherInterceptor;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.asm.ClassReader;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Finds out at start-up whether the application looks at visitors' certificates.
 * BoringSSL is ten times as fast as the JDK's TLS, but takes no Ed25519 or P-521
 * certificate, and Netty has no setting for that. Only its code can tell whether a module
 * calls {@code request.visitor()}, so this reads the names in the classes of its beans,
 * and in those that they pass a request to. Any doubt counts as a use.
 */
final class CertificateUse {

	private static final String REQUEST = "io/goma/GopherRequest";

	/**
	 * The second is a request as a type argument, which goes to code that cannot be
	 * known.
	 */
	private static final Pattern USE = Pattern.compile("io/goma/Visitor\\b|[<;-]L" + REQUEST + ";[^()\\x00]*>");

	private static final Pattern LIBRARY = Pattern
		.compile("(?:\\[|java/|org/springframework/|io/goma/(?:[A-Z]|internal/)).*");

	/** The tag of a class in a constant pool. */
	private static final int CLASS = 7;

	private static final @Nullable CodeSource GOMA = CertificateUse.class.getProtectionDomain().getCodeSource();

	private final Set<String> seen = new HashSet<>();

	private final ApplicationContext context;

	private CertificateUse(ApplicationContext context) {
		this.context = context;
	}

	/** The same for the files that a table serves, which may change at any time. */
	static BooleanSupplier byFiles(DispatchTable table) {
		List<BooleanSupplier> sites = table.routes()
			.stream()
			.flatMap((route) -> Stream.ofNullable(SitePostProcessor.siteOf(route.resource())))
			.map((files) -> files.site().usesVisitors())
			.toList();
		return () -> sites.stream().anyMatch(BooleanSupplier::getAsBoolean);
	}

	static boolean isPossible(DispatchTable table, ApplicationContext context) {
		CertificateUse use = new CertificateUse(context);
		return Stream
			.concat(table.routes().stream().map(Route::resource),
					context.getBeanProvider(GopherInterceptor.class).stream())
			.anyMatch(use::isBy)
				|| Stream.of(context.getBeanDefinitionNames())
					.flatMap((name) -> Stream.ofNullable(context.getType(name, false)))
					.anyMatch((type) -> use.isIn(ClassUtils.getUserClass(type)));
	}

	private boolean isBy(Object resource) {
		return isIn(AopUtils.getTargetClass(resource));
	}

	/** A lambda's code is in the class that has made it. */
	private boolean isIn(Class<?> bean) {
		return Stream.<Class<?>>iterate(bean, Objects::nonNull, Class::getSuperclass)
			.filter((type) -> !Proxy.isProxyClass(type) && !(type.getName().startsWith("io.goma.")
					&& Objects.equals(type.getProtectionDomain().getCodeSource(), GOMA)))
			.anyMatch((type) -> isIn(type.getName().replaceFirst("\\$\\$Lambda.*", "").replace('.', '/')));
	}

	private boolean isIn(String name) {
		if (LIBRARY.matcher(name).matches() || !this.seen.add(name)) {
			return false;
		}
		try {
			byte[] code = new ClassPathResource(name + ".class", this.context.getClassLoader()).getContentAsByteArray();
			String names = new String(code, ISO_8859_1);
			return USE.matcher(names).find() || (names.contains(REQUEST) && (names.contains("visitor")
					|| mayDelegate(ClassUtils.forName(name.replace('/', '.'), this.context.getClassLoader()))
					|| classesIn(new ClassReader(code)).anyMatch(this::isIn)));
		}
		catch (IOException | ClassNotFoundException | LinkageError | IllegalArgumentException ex) {
			return true;
		}
	}

	private static Stream<String> classesIn(ClassReader code) {
		char[] buffer = new char[code.getMaxStringLength()];
		return IntStream.range(1, code.getItemCount())
			.map(code::getItem)
			.filter((at) -> at > 0 && code.readByte(at - 1) == CLASS)
			.mapToObj((at) -> code.readUTF8(at, buffer));
	}

	private static boolean mayDelegate(Class<?> type) {
		return Modifier.isAbstract(type.getModifiers()) || Stream.of(type.getDeclaredFields())
			.filter((field) -> !field.isSynthetic())
			.anyMatch((field) -> field.getGenericType()
				.getTypeName()
				.matches(".*io\\.goma\\.(Resource(Module|Factory)|GopherInterceptor|files\\.).*"));
	}

}
