package org.cellwright.cli.internal;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.report.internal.manifest.Manifest;
import org.cellwright.report.internal.manifest.Verification;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Run a study again and confirm every figure, or name what changed.")
final class VerifyCommand extends Subcommand {
    private static final int MOST_FIGURES_SHOWN = 20;

    @Parameters(paramLabel = "DIR", description = "A folder that compare or run wrote with -o.")
    private Path folder;

    @Option(
            names = "--inputs",
            paramLabel = "FOLDER",
            description = "Where the .cell file is now, if it has moved apart from DIR.")
    private Path inputs;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ExecutionFlags flags;

    @Override
    public Integer call() {
        Verification verification = new Verification(folder, Optional.ofNullable(inputs));
        List<Problem> obstacles = List.of();
        try {
            Job job = job(verification);
            verification.compare(flags.with(terminal(), job.work()));
        } catch (InputException e) {
            obstacles = e.problems();
        }
        verification.notices().forEach(terminal()::notice);
        terminal().report(obstacles);
        if (!Files.exists(verification.locate(verification.manifest().command().file()))) {
            terminal().notice("if the .cell file has moved, name its folder with --inputs");
        }
        boolean verified = obstacles.isEmpty() && verification.changes().isEmpty();
        if (json) {
            terminal().print(toJson(verification, verified, obstacles));
        } else {
            print(verification, verified, obstacles.isEmpty());
        }
        return verified ? ExitCode.OK : Cellwright.BAD_INPUT;
    }

    /** The recorded command is only parsed for what it computes: it writes nothing, whatever flags a manifest holds. */
    private Job job(Verification verification) {
        Manifest.Command recorded = verification.manifest().command();
        String[] arguments = Stream.of(
                        recorded.flags().stream(),
                        Stream.of("--", verification.locate(recorded.file()).toString()),
                        recorded.logs().stream().map(log -> verification.locate(log.path()) + log.notes()))
                .flatMap(words -> words)
                .toArray(String[]::new);
        try {
            return switch (recorded.name()) {
                case "run" -> parsed(new RunCommand(), arguments).job(terminal());
                case "compare" ->
                    parsed(new CompareCommand(), arguments)
                            .job(
                                    recorded.logs().stream()
                                            .map(Manifest.NamedLog::name)
                                            .toList(),
                                    terminal());
                default -> throw unusable("there is no command '" + recorded.name() + "'");
            };
        } catch (ParameterException e) {
            throw unusable(e.getMessage());
        }
    }

    private InputException unusable(String cause) {
        return new InputException(
                Location.of(folder),
                "the manifest's command cannot be run: " + cause,
                "Install the plug-ins that the manifest lists, or a newer Cellwright.");
    }

    private static <T> T parsed(T command, String[] arguments) {
        new CommandLine(command)
                .registerConverter(LogArgument.class, LogArgument::parse)
                .setExpandAtFiles(false)
                .parseArgs(arguments);
        return command;
    }

    private void print(Verification verification, boolean verified, boolean rerun) {
        PrintWriter out = terminal().out();
        int figures = 0;
        for (Verification.Change change : verification.changes()) {
            if (change.kind().equals("estimator")) {
                out.println("The estimator " + change.name() + " " + change.how() + ".");
            } else if (!change.kind().equals("figure")) {
                out.println("The " + change.kind() + " file " + change.name() + " " + change.how() + ".");
            } else if (++figures <= MOST_FIGURES_SHOWN) {
                out.println(change.name() + ": " + change.how());
            }
        }
        String agreement = "all " + verification.confirmed() + " figures came out the same"
                + (verification.rounded() > 0 ? ", " + verification.rounded() + " of them but for rounding" : "");
        if (verified) {
            out.println("Verified " + folder + ": " + agreement + ". Timings are not compared.");
        } else if (!rerun) {
            out.println("Not verified: the figures could not be compared.");
        } else if (figures == 0) {
            out.println("Not verified: a file is not as it was, though " + agreement + ".");
        } else {
            out.println("Not verified: " + figures + (figures == 1 ? " result differs." : " results differ.")
                    + (figures > MOST_FIGURES_SHOWN ? " With --json, all are listed." : ""));
        }
    }

    private static JsonObject toJson(Verification verification, boolean verified, List<Problem> obstacles) {
        Gson gson = new Gson();
        JsonObject result = new JsonObject();
        result.addProperty("verified", verified);
        result.addProperty("confirmed", verification.confirmed());
        result.addProperty("rounded", verification.rounded());
        result.add("changes", gson.toJsonTree(verification.changes()));
        result.add(
                "errors",
                gson.toJsonTree(obstacles.stream().map(Problem::message).toList()));
        result.add("notices", gson.toJsonTree(verification.notices()));
        return result;
    }
}
