package io.goma;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Stream;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import javassist.CtClass;
import javassist.NotFoundException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Compares the library's jar with that of a release. {@code .ci/compatible} names both.
 */
@EnabledIfSystemProperty(named = "goma.released-jar", matches = ".+")
class ReleaseCompatibilityTests {

	private final File released = new File(System.getProperty("goma.released-jar"));

	private final File current = new File(System.getProperty("goma.current-jar"));

	private List<JApiClass> offeredTypes() {
		JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
		options.setAccessModifier(AccessModifier.PROTECTED);
		options.getClassPathEntries()
			.addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
		return new JarArchiveComparator(options)
			.compare(new JApiCmpArchive(this.released, "released"), new JApiCmpArchive(this.current, "current"))
			.stream()
			.filter((type) -> type.getOldClass().filter(ReleaseCompatibilityTests::isReachable).isPresent()
					&& !type.getFullyQualifiedName().startsWith("io.goma.internal."))
			.toList();
	}

	@Test
	void programsStillLinkAndCompile() {
		List<JApiClass> types = new ArrayList<>(offeredTypes());
		// A type's verdict counts its private members until they are filtered out.
		Options visible = Options.newDefault();
		visible.setAccessModifier(AccessModifier.PROTECTED);
		new OutputFilter(visible).filter(types);
		List<JApiClass> broken = types.stream()
			.filter((type) -> !type.isBinaryCompatible() || !(type.isSourceCompatible() || onlyGainedDefaults(type)))
			.toList();
		Options report = Options.newDefault();
		report.setOutputOnlyModifications(true);
		assertThat(types).extracting(JApiClass::getFullyQualifiedName).contains(ResourceModule.class.getName());
		assertThat(broken).withFailMessage(() -> new StdoutOutputGenerator(report, new ArrayList<>(broken)).generate())
			.isEmpty();
	}

	/**
	 * The comparison takes an annotation's new element for an abstract method, though it
	 * has a default.
	 */
	private static boolean onlyGainedDefaults(JApiClass type) {
		Class<?> current = ClassUtils.resolveClassName(type.getFullyQualifiedName(), null);
		return current.isAnnotation() && type.getMethods()
			.stream()
			.filter((method) -> !method.isSourceCompatible())
			.allMatch((method) -> method.getOldMethod().isEmpty()
					&& ClassUtils.getMethod(current, method.getName()).getDefaultValue() != null);
	}

	@Test
	void enumsSealedTypesAndRecordsHaveNotGrown() throws Exception {
		Map<String, List<String>> before = members(this.released);
		assertThat(before.get(Protocol.class.getName())).contains("HTTP");
		assertThat(members(this.current)).containsAllEntriesOf(before);
	}

	/** What an exhaustive switch or a record pattern has to name, by type. */
	private Map<String, List<String>> members(File jar) throws Exception {
		List<URL> path = new ArrayList<>(List.of(jar.toURI().toURL()));
		for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
			path.add(new File(entry).toURI().toURL());
		}
		Map<String, List<String>> members = new TreeMap<>();
		try (URLClassLoader loader = new URLClassLoader(path.toArray(URL[]::new),
				ClassLoader.getPlatformClassLoader())) {
			for (JApiClass offered : offeredTypes()) {
				Class<?> type = loader.loadClass(offered.getFullyQualifiedName());
				members.put(type.getName(), Stream
					.<Object[]>of(type.getEnumConstants(), type.getPermittedSubclasses(), type.getRecordComponents())
					.filter(Objects::nonNull)
					.flatMap(Arrays::stream)
					.map(String::valueOf)
					.toList());
			}
		}
		return members;
	}

	/** A public member of a type that is not public is not offered. */
	private static boolean isReachable(CtClass type) {
		try {
			return type == null || (Modifier.isPublic(type.getModifiers()) && isReachable(type.getDeclaringClass()));
		}
		catch (NotFoundException ex) {
			throw new IllegalStateException(ex);
		}
	}

	@Test
	void everyPropertyKeepsItsTypeAndDefault() throws IOException {
		Map<String, String> before = properties(this.released);
		assertThat(before.get("goma.server.port")).endsWith("7070");
		assertThat(properties(this.current)).containsAllEntriesOf(before);
	}

	private static Map<String, String> properties(File jar) throws IOException {
		try (JarFile file = new JarFile(jar)) {
			Map<String, String> properties = new TreeMap<>();
			for (JsonNode property : JsonMapper.shared()
				.readTree(file.getInputStream(file.getEntry("META-INF/spring-configuration-metadata.json")))
				.get("properties")) {
				// The class that holds the properties is not offered, so its package is
				// no part of a type.
				properties.put(property.get("name").asString(),
						property.path("type").toString().replaceAll("[\\w.]+\\.GomaProperties", "GomaProperties")
								+ " = " + property.path("defaultValue"));
			}
			return properties;
		}
	}

}
