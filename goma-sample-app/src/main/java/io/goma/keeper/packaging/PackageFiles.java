package io.goma.keeper.packaging;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

import io.goma.keeper.Goma;
import picocli.AutoComplete;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Writes the files of the Debian package that are not in it as they are in the source.
 */
public final class PackageFiles {

	/** The byte of a gzip header that says how hard the compressor tried. */
	private static final int EFFORT = 8;

	private PackageFiles() {
	}

	/** Takes the source directory, the target directory and the version. */
	public static void main(String[] args) throws IOException {
		Path target = Files.createDirectories(Path.of(args[1]));
		// The script is sourced, and never run.
		Files.writeString(target.resolve("completion"),
				AutoComplete.bash("goma", Goma.commandLine()).replaceFirst("#!.*\n", ""));
		for (String name : List.of("goma.1", "changelog")) {
			Files.write(target.resolve(name + ".gz"),
					gzip(Files.readString(Path.of(args[0], name)).replace("[[version]]", args[2])));
		}
	}

	/**
	 * Debian asks for what {@code gzip -9n} writes, and the JDK leaves the effort unsaid.
	 */
	private static byte[] gzip(String text) throws IOException {
		ByteArrayOutputStream bytes = new ByteArrayOutputStream();
		try (OutputStream out = new GZIPOutputStream(bytes) {
			{
				this.def.setLevel(Deflater.BEST_COMPRESSION);
			}
		}) {
			out.write(text.getBytes(UTF_8));
		}
		byte[] compressed = bytes.toByteArray();
		compressed[EFFORT] = 2;
		return compressed;
	}

}
