package io.goma.internal.site.disk;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Map;

import org.springframework.core.io.ClassPathResource;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Finds the directory that a location names. */
public final class RootLocations {

	private static final String CLASSPATH = "classpath:";

	private RootLocations() {
	}

	public static Path toPath(String location) {
		Assert.hasText(location, "The root of a gopherhole must not be empty");
		if (!location.startsWith(CLASSPATH)) {
			return location.startsWith("file:") ? new File(StringUtils.uriDecode(location.substring(5), UTF_8)).toPath()
					: Path.of(location);
		}
		try {
			URI uri = new ClassPathResource(location.substring(CLASSPATH.length())).getURI();
			if ("jar".equals(uri.getScheme())) {
				open(uri);
			}
			return Path.of(uri);
		}
		catch (IOException ex) {
			throw new IllegalArgumentException("The directory '" + location + "' is not on the class path", ex);
		}
	}

	/**
	 * The jar stays open for as long as the JVM runs, as it does for its class loader.
	 */
	private static void open(URI jar) throws IOException {
		try {
			FileSystems.newFileSystem(jar, Map.of());
		}
		catch (FileSystemAlreadyExistsException ex) {
			// Another resource is served from the same jar.
		}
	}

}
