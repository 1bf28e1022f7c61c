package org.cellwright.cli.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.language.ide.internal.formatting.Formatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "format", description = "Lay out .cell files in place. Comments, encoding and line ends are kept.")
final class FormatCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A .cell file.")
    private List<Path> files;

    @Option(
            names = "--check",
            description = "Change nothing; list the files that would change, and fail if there are any.")
    private boolean check;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        JsonArray changed = new JsonArray();
        JsonArray failed = new JsonArray();
        for (Path file : files) {
            try {
                if (Formatter.formatFile(file, !check)) {
                    changed.add(file.toString());
                }
            } catch (InputException bad) {
                terminal().report(bad.problems());
                failed.add(file.toString());
            }
        }
        if (json) {
            JsonObject result = new JsonObject();
            result.add(check ? "unformatted" : "formatted", changed);
            result.add("failed", failed);
            terminal().print(result);
        } else {
            changed.forEach(
                    file -> terminal().out().println(file.getAsString() + (check ? ": not formatted" : ": formatted")));
        }
        return !failed.isEmpty() || check && !changed.isEmpty() ? Cellwright.BAD_INPUT : ExitCode.OK;
    }
}
