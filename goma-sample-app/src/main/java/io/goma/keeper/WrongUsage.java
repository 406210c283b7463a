package io.goma.keeper;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Explains a command line that cannot be read, and names what was probably meant. */
final class WrongUsage {

	private WrongUsage() {
	}

	static Failure explain(ParameterException ex) {
		return (ex instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty())
				? unknown(ex.getCommandLine(), unmatched.getUnmatched().get(0))
				: Failure.ofUsage(String.valueOf(ex.getMessage()).replace("not an int", "not a whole number") + ".",
						help(ex.getCommandLine()));
	}

	static Failure unknown(CommandLine command, String argument) {
		String name = argument.split("=", 2)[0];
		CommandLine serve = command.getSubcommands().get("serve");
		if (serve != null) {
			boolean misplaced = name.contains(".") || serve.getCommandSpec().findOption(name) != null;
			String option = misplaced ? name + " belongs after a command." : noOption(serve, name);
			return Failure.ofUsage(
					argument.startsWith("-") ? option
							: "There is no command " + argument + ". The nearest is "
									+ nearest(argument, List.of("serve", "check", "--help", "--version")) + ".",
					"Start with serve or check, as in goma serve DIR --port 7070.");
		}
		if (!argument.startsWith("-")) {
			return Failure.ofUsage("Only one directory can be given, and " + argument + " is a second.",
					argument.matches("[0-9]+") ? "Put --port or --gemini-port in front of a port."
							: "Put --phlog in front of a directory of posts, or quote a name that has spaces.");
		}
		return Failure.ofUsage(noOption(command, name), help(command));
	}

	private static String help(CommandLine command) {
		return command.getCommandSpec().qualifiedName() + " --help lists the options.";
	}

	private static String noOption(CommandLine command, String given) {
		return "There is no option " + given + ". The nearest is "
				+ nearest(given, command.getCommandSpec().options().stream().map(OptionSpec::longestName).toList())
				+ ".";
	}

	/** Picocli's own suggestions go by the first letters, and so miss a slip in those. */
	private static String nearest(String given, Collection<String> names) {
		Set<String> pieces = pieces(given);
		return names.stream().max(Comparator.comparingDouble((name) -> {
			Set<String> shared = pieces(name);
			int all = shared.size() + pieces.size();
			shared.retainAll(pieces);
			return (double) shared.size() / all;
		})).orElseThrow();
	}

	/** The letters of a word, and its pairs of neighbours. */
	private static Set<String> pieces(String name) {
		String word = " " + name.replaceFirst("^-+", "").toLowerCase(Locale.ROOT) + " ";
		return IntStream.range(1, word.length()).boxed().<String>mapMulti((end, piece) -> {
			piece.accept(word.substring(end, end + 1));
			piece.accept(word.substring(end - 1, end + 1));
		}).collect(Collectors.toCollection(HashSet::new));
	}

}
