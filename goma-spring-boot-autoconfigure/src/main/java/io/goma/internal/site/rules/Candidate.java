package io.goma.internal.site.rules;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.disk.Stat;
import io.goma.internal.site.generators.Generator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * A file that is being judged. A link is judged under its own name and in its own folder,
 * and then once more as what it leads to.
 *
 * @param file the name
 * @param real the file or directory that has the content
 * @param inScripts whether that is a directory of scripts
 */
record Candidate(SiteTree tree, DiskFile file, DiskFile real, Folder folder, boolean inScripts) {

	String name() {
		return this.file.name();
	}

	boolean isDirectory() {
		return mode().isDirectory();
	}

	Stat mode() {
		return this.real.knownMode();
	}

	Generator generator() {
		return this.folder.generator();
	}

	boolean isMap() {
		return !isDirectory() && (Menus.isMap(this.file) || Menus.isMap(this.real));
	}

	/** Its first bytes, each as a character. */
	String start(int limit) {
		return new String(this.real.read(limit), ISO_8859_1);
	}

	/** Whether it starts as a script or a program does. */
	boolean isProgram() {
		return !isDirectory() && Scripts.isProgram(this.real);
	}

}
