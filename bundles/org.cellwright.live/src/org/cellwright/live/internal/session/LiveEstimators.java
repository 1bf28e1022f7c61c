package org.cellwright.live.internal.session;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.live.internal.recording.EstimatorState;
import org.cellwright.live.internal.recording.RecordedRow;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Simulator;

/** The estimators of a session, which process the same steps in parallel. */
public final class LiveEstimators implements AutoCloseable {
    private static final int REPLAY_BATCH_SIZE = 4096;

    private final List<LiveEstimator> all;
    private final Map<Cell, Simulator> cells = new LinkedHashMap<>();
    private final List<LiveStep> pending = new ArrayList<>();

    public LiveEstimators(List<EstimatorSetup> setups, Consumer<Problem> warnings) {
        all = setups.stream().map(setup -> new LiveEstimator(setup, warnings)).toList();
    }

    /** @throws InputException if none can be made */
    public void compile() {

        all.forEach(estimator -> estimator.compile(cell -> cells.computeIfAbsent(cell, Simulator::of)));
        if (failures() == all.size()) {
            throw new InputException("no estimator is left to run", "");
        }
    }

    Collection<Simulator> cells() {
        return cells.values();
    }

    public List<LiveEstimator> working() {
        return all.stream().filter(estimator -> !estimator.hasFailed()).toList();
    }

    int failures() {
        return all.size() - working().size();
    }

    public boolean areStarted() {
        return all.stream().allMatch(LiveEstimator::isStarted);
    }

    public List<EstimatorState> states() {
        return all.stream().flatMap(estimator -> estimator.state().stream()).toList();
    }

    public List<Reading> estimate(List<LiveStep> steps) {
        List<Supplier<List<Reading.Estimate>>> pending =
                all.stream().map(estimator -> estimator.submit(steps)).toList();
        List<List<Reading.Estimate>> estimates =
                pending.stream().map(Supplier::get).toList();
        List<Reading> readings = new ArrayList<>(steps.size());
        for (int k = 0; k < steps.size(); k++) {
            List<Reading.Estimate> row = new ArrayList<>(all.size());
            for (List<Reading.Estimate> ofOne : estimates) {
                row.add(k < ofOne.size() ? ofOne.get(k) : Reading.Estimate.NONE);
            }
            readings.add(new Reading(steps.get(k), row));
        }
        return readings;
    }

    /** Replays a row of a recording. Call {@link #endReplay} after the last row. */
    public void replay(RecordedRow row) {
        if (!row.states().isEmpty()) {
            endReplay();
            restart(row);
        }
        if (areStarted()) {
            pending.add(row.step());
        }
        if (pending.size() == REPLAY_BATCH_SIZE) {
            endReplay();
        }
    }

    /** If a run starts at this row, restores the estimators that took part in it. The others continue. */
    public void restart(RecordedRow row) {
        if (!row.states().isEmpty()) {
            working().stream()
                    .filter(estimator -> !estimator.isStarted() || estimator.hasStateIn(row.states()))
                    .forEach(estimator ->
                            estimator.resume(row.states(), row.step().temperature()));
        }
    }

    public void endReplay() {
        if (!pending.isEmpty()) {
            estimate(List.copyOf(pending));
            pending.clear();
        }
    }

    @Override
    public void close() {
        all.forEach(LiveEstimator::close);
    }
}
