package io.goma.keeper;

import java.util.Objects;
import java.util.concurrent.Callable;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The {@code goma} command. Spring starts only once a subcommand needs it. */
@Command(name = "goma", scope = ScopeType.INHERIT, mixinStandardHelpOptions = true, sortOptions = false,
		sortSynopsis = false, subcommands = { ServeCommand.class, CheckCommand.class, ExportCommand.class },
		description = "Serves a gopherhole, a Gemini capsule or a blog to Gopher clients, Gemini clients and browsers.",
		footer = { "", "For example:", "  goma serve ~/hole", "  goma serve ~/capsule --gemini",
				"  goma check --phlog ~/blog/posts", "  goma export ~/blog --to-gemini ~/public_gemini --base /~me", "",
				"goma serve --help lists the options. The exit code is 0 for success, 1 for a fault in the site or a failure, and 2 for wrong usage." })
public final class Goma implements Callable<Integer> {

	@Spec
	@SuppressWarnings("NullAway.Init")
	private CommandSpec spec;

	private Goma() {
	}

	public static void main(String[] args) {
		int exitCode = commandLine().execute(args);
		// A server that has started keeps the JVM alive.
		if (exitCode != 0) {
			System.exit(exitCode);
		}
	}

	/** Makes the parser, from which the shell's completion is made too. */
	public static CommandLine commandLine() {
		CommandLine goma = new CommandLine(new Goma()).setExpandAtFiles(false)
			.setPosixClusteredShortOptionsAllowed(false)
			.setParameterExceptionHandler((ex, args) -> WrongUsage.explain(ex).print(ex.getCommandLine().getErr()))
			.setExecutionExceptionHandler((ex, command, parsed) -> Failures.explain(ex).print(command.getErr()));
		String version = "goma "
				+ Objects.requireNonNullElse(Goma.class.getPackage().getImplementationVersion(), "(unpackaged)");
		goma.getCommandSpec().version(version);
		goma.getSubcommands().values().forEach((command) -> command.getCommandSpec().version(version));
		return goma;
	}

	@Override
	public Integer call() {
		this.spec.commandLine().usage(this.spec.commandLine().getErr());
		return CommandLine.ExitCode.USAGE;
	}

}
