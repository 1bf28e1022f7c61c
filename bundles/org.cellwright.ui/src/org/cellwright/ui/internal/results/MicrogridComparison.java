package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Progress;
import org.cellwright.model.Microgrid;
import org.cellwright.model.Project;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.microgrid.MicrogridFigures;
import org.cellwright.report.internal.microgrid.MicrogridFolder;
import org.cellwright.study.internal.microgrid.MicrogridRun;

/**
 * A micro-grid that the workbench has run, with each estimator working its switch.
 *
 * @param inputs the files that its report must not replace
 */
record MicrogridComparison(MicrogridRun run, Figure figure, List<String> notices, List<Path> inputs)
        implements ComparisonView.Shown {
    static MicrogridComparison run(Path file, Project project, Microgrid grid, Progress progress) {
        List<String> notices = new ArrayList<>();
        MicrogridRun run = MicrogridRun.of(grid, grid.getEstimators(), Optional.empty(), notices::add, progress);
        return new MicrogridComparison(
                run, MicrogridFigures.overview(run), notices, MicrogridFolder.inputs(file, project, Optional.empty()));
    }

    @Override
    public boolean hasReport() {
        return true;
    }

    @Override
    public Path writeTo(Path folder, Progress progress) {
        MicrogridFolder.requireFree(folder, inputs);
        return MicrogridFolder.write(folder, run, notices, progress);
    }
}
