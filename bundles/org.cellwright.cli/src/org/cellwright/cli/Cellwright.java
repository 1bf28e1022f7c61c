package org.cellwright.cli;

import java.util.Arrays;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: finds the command, and turns its failures into messages and exit codes. */
@Command(
        name = "cellwright",
        description = "Battery models and state-of-charge estimators, from test data to step code.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Cellwright.Version.class,
        subcommands = {
            CheckCommand.class,
            InspectCommand.class,
            FitCommand.class,
            SimulateCommand.class,
            EstimateCommand.class,
            CompareCommand.class,
            RunCommand.class,
            ListCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            FormatCommand.class,
            LspCommand.class,
            IdeCommand.class
        })
public final class Cellwright {
    static final int BAD_INPUT = 1;
    private static final int INTERNAL_FAULT = 70;

    private final Terminal terminal;

    private Cellwright(Terminal terminal) {
        this.terminal = terminal;
    }

    Terminal terminal() {
        return terminal;
    }

    public static int run(Terminal terminal, String... arguments) {
        CommandLine commands = new CommandLine(new Cellwright(terminal));
        for (String name : List.of("Tune", "Train", "Verify", "Generate", "Live", "Emulate", "Microgrid")) {
            try {
                commands.addSubcommand(Class.forName("org.cellwright.cli." + name + "Command"));
            } catch (ClassNotFoundException e) {
                continue;
            }
        }
        commands.setOut(terminal.out())
                .setErr(terminal.err())
                .registerConverter(LogArgument.class, LogArgument::parse)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((e, all) -> explainUsage(terminal, e))
                .setExecutionExceptionHandler((e, command, parsed) -> explain(terminal, e));
        try {
            return commands.execute(arguments);
        } catch (OutOfMemoryError e) {
            terminal.report(List.of(Problem.error(
                    Location.NOWHERE, "out of memory", "Allow more, for example with CELLWRIGHT_JAVA_OPTS=-Xmx8g.")));
            return BAD_INPUT;
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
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

    private static int explain(Terminal terminal, Exception failure) {
        if (failure instanceof InputException bad) {
            terminal.report(bad.problems());
            return BAD_INPUT;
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
