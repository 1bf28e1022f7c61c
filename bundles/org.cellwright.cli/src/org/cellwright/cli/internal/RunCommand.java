package org.cellwright.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.model.Study;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.study.internal.comparison.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run the studies of a .cell file.")
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY.cell", description = "A file with study blocks.")
    private Path file;

    @Option(names = "--study", paramLabel = "NAME", description = "Run only this study.")
    private String only;

    @Mixin
    private ComparisonOutput output;

    @Override
    public Integer call() throws IOException {
        output.check();
        output.perform(job(terminal()), terminal());
        return ExitCode.OK;
    }

    Job job(Terminal terminal) {
        List<Study> declared = ModelFile.load(file, terminal).getStudies().stream()
                .filter(study -> !study.isImported())
                .toList();
        if (declared.isEmpty()) {
            throw new InputException(
                    Location.of(file),
                    "there is no study in this file",
                    "Add one, or name the logs to 'cellwright compare'.");
        }
        List<Study> studies = declared.stream()
                .filter(study -> only == null || study.getName().equals(only))
                .toList();
        if (studies.isEmpty()) {
            throw new InputException(
                    Location.of(file),
                    "there is no study '" + only + "'",
                    Spelling.advice(only, declared.stream().map(Study::getName).toList()));
        }
        return new Job(file, List.of(), InputFiles.of(file, studies, List.of()), execution -> IntStream.range(
                        0, studies.size())
                .mapToObj(i -> Comparison.run(
                        studies.get(i), execution, terminal.progress().share(i, studies.size())))
                .toList());
    }
}
