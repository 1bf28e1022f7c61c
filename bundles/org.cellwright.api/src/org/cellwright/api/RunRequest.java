package org.cellwright.api;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.api.internal.run.Blocks;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.model.Study;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.study.internal.comparison.Comparison;

/** Runs the studies of a .cell file. */
public final class RunRequest extends ComparisonRequest {
    public static final JobOption<String> STUDY = JobOption.text("study", "NAME", "Run only this study.");

    RunRequest() {
        super("run", "Run the studies of a .cell file.", FILE, STUDY, OUTPUT, THREADS, SPARK);
    }

    public RunRequest(Path file) {
        this();
        set(FILE, file);
    }

    @Override
    Plan plan(JobContext context) {
        List<Study> all = context.project().getStudies();
        if (Blocks.own(all).isEmpty() && !isSet(STUDY)) {
            throw new InputException(
                    Location.of(context.path()),
                    "there is no study in this file",
                    "Add one, or name the logs to 'cellwright compare'.");
        }
        List<Study> studies = get(STUDY)
                .map(name -> List.of(Blocks.named("study", name, all, context.path())))
                .orElseGet(() -> Blocks.own(all));
        studies.forEach(study -> study.getEstimators().forEach(context::detail));
        return new Plan(
                copyInto(new RunRequest()),
                InputFiles.of(context.path(), studies, List.of()),
                execution -> IntStream.range(0, studies.size())
                        .mapToObj(i -> Comparison.run(
                                studies.get(i), execution, context.progress().share(i, studies.size())))
                        .toList());
    }
}
