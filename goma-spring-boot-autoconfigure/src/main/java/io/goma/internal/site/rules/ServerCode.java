package io.goma.internal.site.rules;

import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.settings.SiteOptions;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

/**
 * Withholds code that was meant to run on another kind of server, since its source often
 * holds passwords.
 */
final class ServerCode {

	private static final Pattern EXTENSION = Pattern.compile("php[0-9]?|phtml|pyg|wsgi|[fs]cgi|aspx?|jsp|cfm");

	/** In gemtext and Markdown, a heading starts with the same sign. */
	private static final Pattern INTERPRETER = Pattern.compile("(?:\\xEF\\xBB\\xBF)?#! ?/|\\x7FELF");

	private ServerCode() {
	}

	static boolean hasExtension(String name) {
		return EXTENSION.matcher(FileType.extension(name)).matches();
	}

	static @Nullable Verdict judge(Candidate file) {
		if (file.isDirectory() ? holdsCode(file.tree(), file.real(), file.name()) && !isNamed(file)
				: hasExtension(file.name())) {
			return Verdict.withheld(Problem.withheld("it is code that was meant to run on a server",
					"To publish it, give a file a name that ends in .txt, or a folder another name."));
		}
		if (holdsCode(file.tree(), file.file().directory(), file.file().directory().name())) {
			return Verdict
				.withheld(Problem.withheld("it is the data of a script", "To publish it, move it out of that folder."));
		}
		return (file.isDirectory() || !SourceFormat.of(file.name()).isMarkup() || !file.real().isReadable()
				|| !INTERPRETER.matcher(file.start(8)).lookingAt())
						? null
						: Verdict.withheld(Scripts.naming(file.tree(), file.file(), GemtextSyntax.isName(file.name()),
								Problem.unsure("it starts as a script does",
										"To publish it, remove its first line. To run it, set")));
	}

	/**
	 * A folder whose scripts the keeper has named, or a map runs, must be entered to
	 * reach them.
	 */
	private static boolean isNamed(Candidate folder) {
		SiteOptions.Scripts named = folder.tree().settings().options().scripts();
		return Stream.concat(named.plain().stream(), named.gemini().stream())
			.anyMatch((pattern) -> ("/" + pattern + "/").contains("/" + folder.name() + "/") || pattern.contains("**"))
				|| folder.folder().mapLinks().run().stream().anyMatch((script) -> script.isWithin(folder.real()));
	}

	/** A post about CGI may have a folder of that name, and so may a web site's tag. */
	private static boolean holdsCode(SiteTree tree, DiskFile directory, String name) {
		Folder folder = (name.equalsIgnoreCase("cgi") && !tree.isRoot(directory)) ? Folder.of(tree, directory) : null;
		return folder != null && !(folder.generator().isBlog() && folder.section().isBundle())
				&& !(folder.website() != null && directory.isReadable()
						&& directory.children()
							.stream()
							.allMatch((file) -> file.name().matches("index\\.html|\\w++\\.xml|page")));
	}

}
