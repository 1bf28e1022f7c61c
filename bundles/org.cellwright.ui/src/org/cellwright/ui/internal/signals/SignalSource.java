package org.cellwright.ui.internal.signals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cellwright.api.JobResult;
import org.cellwright.core.Progress;
import org.cellwright.report.internal.signals.RunSignals;

/**
 * The runs that a view shows, as it offers them to the Signals view. Only the UI thread uses this.
 *
 * @param view the view that made the runs
 * @param catchUp makes that view run again, if its file was saved while it was hidden
 * @param texts the .cell texts that the runs were made from
 * @param selected the index of the run that the view has in focus
 */
public record SignalSource(
        Object view,
        Runnable catchUp,
        Path cellFile,
        Map<Path, String> texts,
        JobResult result,
        List<Run> runs,
        int selected) {
    /** @param signals repeats the run in the background, to record its signals */
    public record Run(String name, Function<Progress, RunSignals> signals) {}

    private static Optional<SignalSource> latest = Optional.empty();

    static Optional<SignalSource> latest() {
        return latest;
    }

    /** Makes these the runs that the Signals view shows. */
    public void offer() {
        if (latest.orElse(null) != this) {
            latest = Optional.of(this);
            SignalsView.find().ifPresent(SignalsView::update);
        }
    }

    /** For a view that is closed, or has nothing with signals to show. */
    public static void withdraw(Object view) {
        if (isFrom(view)) {
            latest = Optional.empty();
            SignalsView.find().ifPresent(SignalsView::update);
        }
    }

    /** Whether the user is looking at the signals of a view, which must then keep up with its file although it is hidden. */
    public static boolean isWatched(Object view) {
        return isFrom(view) && SignalsView.find().filter(SignalsView::isShown).isPresent();
    }

    private static boolean isFrom(Object view) {
        return latest.filter(source -> source.view == view).isPresent();
    }
}
