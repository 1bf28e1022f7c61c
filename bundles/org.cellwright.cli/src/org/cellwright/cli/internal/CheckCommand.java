package org.cellwright.cli.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.language.CellFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Find the errors in .cell files. Warnings alone do not fail.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A .cell file.")
    private List<Path> files;

    @Option(names = "--json", description = "Print the problems as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        // Two files may import the same faulty one.
        List<Problem> problems = files.stream()
                .flatMap(file -> problems(file).stream())
                .distinct()
                .toList();
        long errors = problems.stream().filter(Problem::isError).count();
        long warnings = problems.size() - errors;
        if (json) {
            JsonObject result = new JsonObject();
            result.addProperty("errors", errors);
            result.addProperty("warnings", warnings);
            result.add("problems", new JsonArray());
            problems.forEach(problem -> result.getAsJsonArray("problems").add(toJson(problem)));
            terminal().print(result);
        } else {
            problems.forEach(terminal().out()::println);
            terminal().err().println(summary(errors, warnings) + " in " + Terminal.count(files.size(), "file") + ".");
        }
        return errors > 0 ? Cellwright.BAD_INPUT : ExitCode.OK;
    }

    private static List<Problem> problems(Path file) {
        try {
            return CellFiles.load(file).problems();
        } catch (InputException unreadable) {
            return unreadable.problems();
        }
    }

    private static String summary(long errors, long warnings) {
        if (errors == 0) {
            return warnings == 0 ? "No problems" : Terminal.count(warnings, "warning");
        }
        return Terminal.count(errors, "error") + (warnings == 0 ? "" : " and " + Terminal.count(warnings, "warning"));
    }

    private static JsonObject toJson(Problem problem) {
        JsonObject entry = new JsonObject();
        entry.addProperty("file", problem.location().file());
        entry.addProperty("line", problem.location().line());
        entry.addProperty("column", problem.location().column());
        entry.addProperty("length", problem.location().length());
        entry.addProperty("severity", problem.isError() ? "error" : "warning");
        entry.addProperty("message", problem.message());
        entry.addProperty("remedy", problem.remedy());
        return entry;
    }
}
