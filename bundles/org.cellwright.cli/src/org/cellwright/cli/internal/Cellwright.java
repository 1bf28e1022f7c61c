package org.cellwright.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.api.CellwrightRuntime;
import org.cellwright.api.Request;
import org.cellwright.cli.internal.commands.IdeCommand;
import org.cellwright.cli.internal.commands.LspCommand;
import org.cellwright.cli.internal.commands.RequestCommand;
import org.cellwright.cli.internal.commands.ServeCommand;
import org.cellwright.cli.internal.terminal.Failures;
import org.cellwright.cli.internal.terminal.Terminal;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: finds the command, and turns its failures into messages and exit codes. */
@Command(
        name = "cellwright",
        description = "Battery models and state-of-charge estimators, from test data to step code.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Cellwright.Version.class)
public final class Cellwright {
    private static final int INTERNAL_FAULT = 70;

    private static final List<String> OTHER_COMMANDS = List.of("lsp", "serve", "ide");

    /** Here for the help and the usage errors; {@link Invocation} has read it before. */
    @Option(
            names = Invocation.PLUGINS,
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Load the plug-ins in a folder, or one jar. May be repeated.")
    List<String> plugins;

    private Cellwright() {}

    public static int run(Terminal terminal, String... arguments) {
        return run(terminal, List.of(), arguments);
    }

    /** @param usualPlugins loaded after those that the arguments name */
    static int run(Terminal terminal, List<Path> usualPlugins, String... arguments) {
        Runnable stopListening = CellwrightRuntime.onPluginWarning(warning -> terminal.report(List.of(warning)));
        try {
            Invocation invocation = Invocation.of(arguments);
            CellwrightRuntime.loadPlugins(Stream.concat(invocation.plugins().stream(), usualPlugins.stream())
                    .toList());
            int code = parser(terminal, invocation.command().orElse("")).execute(arguments);
            Optional<Problem> lost = terminal.outputFailure();
            terminal.report(lost.stream().toList());
            return lost.isPresent() && code == ExitCode.OK ? Terminal.BAD_INPUT : code;
        } catch (RuntimeException | Error e) {
            return explain(terminal, e);
        } finally {
            stopListening.run();
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    /** Knows only the command that is named, or all if none is. */
    static CommandLine parser(Terminal terminal, String command) {
        CommandLine parser = new CommandLine(new Cellwright());
        List<String> all =
                Stream.concat(Request.jobs().stream(), OTHER_COMMANDS.stream()).toList();
        for (String name : all.contains(command) ? List.of(command) : all) {
            parser.addSubcommand(
                    name,
                    switch (name) {
                        case "lsp" -> new LspCommand();
                        case "serve" -> new ServeCommand(terminal);
                        case "ide" -> new IdeCommand();
                        default -> new RequestCommand(Request.of(name), terminal).spec();
                    });
        }
        return parser.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((e, arguments) -> explainUsage(terminal, e))
                .setExecutionExceptionHandler((e, failed, parsed) -> explain(terminal, e));
    }

    private static int explainUsage(Terminal terminal, ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        terminal.err().println("error: " + mistake.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(mistake, terminal.err()) && command.getParent() == null) {
            command.usage(terminal.err());
        }
        terminal.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    private static int explain(Terminal terminal, Throwable failure) {
        Optional<InputException> bad = CellwrightRuntime.explain(failure);
        terminal.report(bad.map(InputException::problems).orElseGet(() -> List.of(Failures.internalFault(failure))));
        return bad.isPresent() ? Terminal.BAD_INPUT : INTERNAL_FAULT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"cellwright " + CellwrightRuntime.version()};
        }
    }
}
