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

/** The estimators of a session, which are given the same steps side by side. */
public final class LiveEstimators implements AutoCloseable {
    private static final int REPLAYED_AT_ONCE = 4096;

    private final List<LiveEstimator> all;
    private final Map<Cell, Simulator> cells = new LinkedHashMap<>();
    private final List<LiveStep> unplayed = new ArrayList<>();

    public LiveEstimators(List<EstimatorSetup> setups, Consumer<Problem> warnings) {
        all = setups.stream().map(setup -> new LiveEstimator(setup, warnings)).toList();
    }

    /** @throws InputException if none can be made */
    public void compile() {

        all.forEach(follower -> follower.compile(cell -> cells.computeIfAbsent(cell, Simulator::of)));
        if (failures() == all.size()) {
            throw new InputException("no estimator is left to run", "");
        }
    }

    Collection<Simulator> cells() {
        return cells.values();
    }

    public List<LiveEstimator> working() {
        return all.stream().filter(follower -> !follower.hasFailed()).toList();
    }

    int failures() {
        return all.size() - working().size();
    }

    public boolean areStarted() {
        return all.stream().allMatch(LiveEstimator::isStarted);
    }

    public List<EstimatorState> memories() {
        return all.stream().flatMap(follower -> follower.memory().stream()).toList();
    }

    public List<Reading> follow(List<LiveStep> steps) {
        List<Supplier<List<Reading.Verdict>>> pending =
                all.stream().map(follower -> follower.follow(steps)).toList();
        List<List<Reading.Verdict>> verdicts =
                pending.stream().map(Supplier::get).toList();
        List<Reading> readings = new ArrayList<>(steps.size());
        for (int k = 0; k < steps.size(); k++) {
            List<Reading.Verdict> row = new ArrayList<>(all.size());
            for (List<Reading.Verdict> its : verdicts) {
                row.add(k < its.size() ? its.get(k) : Reading.Verdict.NONE);
            }
            readings.add(new Reading(steps.get(k), row));
        }
        return readings;
    }

    /** Takes a row of a recording as it was taken at the time; {@link #endReplay} must follow the last. */
    public void replay(RecordedRow row) {
        if (!row.memories().isEmpty()) {
            endReplay();
            restart(row);
        }
        if (areStarted()) {
            unplayed.add(row.step());
        }
        if (unplayed.size() == REPLAYED_AT_ONCE) {
            endReplay();
        }
    }

    /** Where a run starts at a row, its own estimators take their states from it, and others just go on. */
    public void restart(RecordedRow row) {
        if (!row.memories().isEmpty()) {
            working().stream()
                    .filter(follower -> !follower.isStarted() || follower.isAmong(row.memories()))
                    .forEach(follower ->
                            follower.resume(row.memories(), row.step().temperature()));
        }
    }

    public void endReplay() {
        if (!unplayed.isEmpty()) {
            follow(List.copyOf(unplayed));
            unplayed.clear();
        }
    }

    @Override
    public void close() {
        all.forEach(LiveEstimator::close);
    }
}
