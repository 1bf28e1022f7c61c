package org.cellwright.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.LogFiles;
import org.cellwright.data.LogFormat;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Show what a log holds and how it is read; write it as a clean CSV.",
        sortOptions = false)
final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "DATA", description = "A cycler's export, a CSV file, a workbook or a MAT file.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the log as it was read; packed if the name ends in .gz.")
    private Path output;

    @Option(
            names = "--format",
            paramLabel = "csv|bdf",
            description = "Write plain CSV or Battery Data Format. By default bdf for a name such as x.bdf.csv.")
    private LogFormat format;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ImportFlags importFlags;

    @Override
    public Integer call() {
        if (format != null && output == null) {
            throw badUsage("--format says how to write, so it needs -o FILE");
        }
        if (output != null && isInput(output)) {
            throw badUsage("-o names the file that is read; choose another, so that the original is kept");
        }
        ImportedLog imported =
                LogFiles.read(file, importFlags.settings(), terminal().progress());
        if (output != null) {
            LogFiles.write(imported.log(), output, format == null ? LogFormat.forName(output) : format);
        }
        List<Diagnostic> diagnostics = Diagnostics.of(imported.log());
        LogSummary summary = new LogSummary(imported);
        if (json) {
            terminal().print(summary.json(), diagnostics);
        } else {
            summary.lines().forEach(terminal().out()::println);
        }
        imported.notices().forEach(terminal()::notice);
        terminal().warn(diagnostics);
        return 0;
    }

    private boolean isInput(Path other) {
        try {
            return Files.isRegularFile(other) && Files.isSameFile(file, other);
        } catch (IOException e) {
            // Reading will say what is wrong with the input.
            return false;
        }
    }
}
