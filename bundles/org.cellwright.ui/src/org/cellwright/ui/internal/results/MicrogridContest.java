package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Progress;
import org.cellwright.drawing.Figure;
import org.cellwright.microgrid.MicrogridFigures;
import org.cellwright.microgrid.MicrogridRun;
import org.cellwright.model.Microgrid;
import org.cellwright.model.Project;
import org.cellwright.report.MicrogridFolder;

/**
 * A micro-grid that the workbench has run, with each estimator working its switch.
 *
 * @param inputs the files that its report must not replace
 */
record MicrogridContest(MicrogridRun run, Figure figure, List<String> notices, List<Path> inputs)
        implements ComparisonView.Shown {
    static MicrogridContest run(Path file, Project project, Microgrid grid, Progress progress) {
        List<String> notices = new ArrayList<>();
        MicrogridRun run = MicrogridRun.of(grid, grid.getEstimators(), Optional.empty(), notices::add, progress);
        return new MicrogridContest(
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
