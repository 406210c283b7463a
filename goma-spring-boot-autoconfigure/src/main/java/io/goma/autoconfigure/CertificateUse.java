package io.goma.autoconfigure;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.GopherArgumentResolver;
import io.goma.GopherInterceptor;
import io.goma.Visitor;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.internal.handler.HandlerResource;
import io.goma.internal.search.SearchResource;

import org.springframework.aop.support.AopUtils;
import org.springframework.asm.ClassReader;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Finds out at start-up whether anything on a listener looks at visitors' certificates.
 * BoringSSL is ten times as fast as the JDK's TLS, but takes no Ed25519 or P-521
 * certificate, and Netty has no setting for that. Only its code can tell whether a module
 * calls {@code request.visitor()}, so this reads the names in each class that is given a
 * request. Any doubt counts as a use.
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

	private final Set<String> seen = new HashSet<>();

	private final ApplicationContext context;

	private CertificateUse(ApplicationContext context) {
		this.context = context;
	}

	static boolean isPossible(DispatchTable table, ApplicationContext context) {
		return context.getBeanNamesForType(
				ResolvableType.forClassWithGenerics(Converter.class, ResolvableType.forClass(Visitor.class), null),
				true, false).length > 0
				|| Stream
					.of(table.routes().stream().map(Route::resource),
							context.getBeanProvider(GopherInterceptor.class).stream(),
							context.getBeanProvider(GopherArgumentResolver.class).stream())
					.flatMap((some) -> some)
					.anyMatch(new CertificateUse(context)::isBy);
	}

	private boolean isBy(Object bean) {
		if (bean instanceof DirectoryResource files) {
			return files.site().site().settings().options().scripts().runner() != null;
		}
		if (bean instanceof PhlogResource || bean instanceof SearchResource) {
			return false;
		}
		return ((bean instanceof HandlerResource handlers) ? handlers.beanTypes()
				: Stream.of(AopUtils.getTargetClass(bean)))
			.flatMap((type) -> Stream.<Class<?>>iterate(type,
					(each) -> each != null && each != Object.class && each != Record.class, Class::getSuperclass))
			.anyMatch((type) -> isIn(type.getName().replaceFirst("\\$\\$Lambda.*", "").replace('.', '/'), true));
	}

	/**
	 * A class that a bean only names is passed over unless it could be given a request or
	 * a visitor.
	 */
	private boolean isIn(String name, boolean ofBean) {
		if (!this.seen.add(name + ofBean)) {
			return false;
		}
		try {
			byte[] code = new ClassPathResource(name + ".class", this.context.getClassLoader()).getContentAsByteArray();
			String names = new String(code, ISO_8859_1);
			return USE.matcher(names).find()
					|| ((ofBean || names.contains(REQUEST)) && ((names.contains(REQUEST) && names.contains("visitor"))
							|| mayDelegate(ClassUtils.forName(name.replace('/', '.'), this.context.getClassLoader()))
							|| classesIn(new ClassReader(code)).anyMatch((other) -> isIn(other, false))));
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
			.mapToObj((at) -> code.readUTF8(at, buffer))
			.filter(LIBRARY.asMatchPredicate().negate());
	}

	private static boolean mayDelegate(Class<?> type) {
		return type.isInterface() || Stream.of(type.getDeclaredFields())
			.filter((field) -> !field.isSynthetic())
			.anyMatch((field) -> field.getGenericType()
				.getTypeName()
				.matches(".*io\\.goma\\.(Resource(Module|Factory)|GopherInterceptor|files\\.).*"));
	}

}
