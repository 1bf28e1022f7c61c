package org.cellwright.cli.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.extensions.internal.Plugins;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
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
    static final int BAD_INPUT = 1;
    private static final int INTERNAL_FAULT = 70;

    /** In the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
            CheckCommand.class,
            InspectCommand.class,
            FitCommand.class,
            SimulateCommand.class,
            EstimateCommand.class,
            HealthCommand.class,
            CompareCommand.class,
            RunCommand.class,
            VerifyCommand.class,
            TuneCommand.class,
            TrainCommand.class,
            GenerateCommand.class,
            LiveCommand.class,
            EmulateCommand.class,
            MicrogridCommand.class,
            ListCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            FormatCommand.class,
            LspCommand.class,
            IdeCommand.class);

    private final Terminal terminal;

    /** Here for the help and the usage errors; {@link Invocation} has read it before. */
    @Option(
            names = Invocation.PLUGINS,
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Load the plug-ins in a folder, or one jar. May be repeated.")
    List<String> plugins;

    private Cellwright(Terminal terminal) {
        this.terminal = terminal;
    }

    Terminal terminal() {
        return terminal;
    }

    public static int run(Terminal terminal, String... arguments) {
        return run(terminal, List.of(), arguments);
    }

    /** @param usualPlugins loaded after those that the arguments name */
    static int run(Terminal terminal, List<Path> usualPlugins, String... arguments) {
        Runnable stopListening = Plugins.listen(warning -> terminal.report(List.of(warning)));
        try {
            Invocation invocation = Invocation.of(arguments);
            Plugins.load(Stream.concat(invocation.plugins().stream(), usualPlugins.stream())
                    .toList());
            return parser(terminal, invocation.command().orElse("")).execute(arguments);
        } catch (OutOfMemoryError e) {
            terminal.report(List.of(Problem.error(
                    Location.NOWHERE, "out of memory", "Allow more, for example with CELLWRIGHT_JAVA_OPTS=-Xmx8g.")));
            return BAD_INPUT;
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
        CommandLine parser = new CommandLine(new Cellwright(terminal));
        COMMANDS.stream()
                .filter(type -> type.getAnnotation(Command.class).name().equals(command))
                .findFirst()
                .ifPresentOrElse(parser::addSubcommand, () -> COMMANDS.forEach(parser::addSubcommand));
        return parser.setOut(terminal.out())
                .setErr(terminal.err())
                .registerConverter(LogArgument.class, LogArgument::parse)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((e, all) -> explainUsage(terminal, e))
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
        if (failure instanceof InputException bad) {
            terminal.report(bad.problems());
            return BAD_INPUT;
        }
        Optional<InputException> foreign = Plugins.blame(failure);
        if (foreign.isPresent()) {
            return explain(terminal, foreign.get());
        }
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.cellwright"))
                .findFirst()
                .map(frame -> " in " + frame.getFileName() + ", line " + frame.getLineNumber())
                .orElse("");
        terminal.report(List.of(Problem.error(
                Location.NOWHERE,
                "a fault in Cellwright itself: " + failure + place,
                "Please report it, with the command and its files.")));
        return INTERNAL_FAULT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            Bundle bundle = FrameworkUtil.getBundle(Cellwright.class);
            return new String[] {"cellwright " + (bundle == null ? "unpackaged" : bundle.getVersion())};
        }
    }
}
