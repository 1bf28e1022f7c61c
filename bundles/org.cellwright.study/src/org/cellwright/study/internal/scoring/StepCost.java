package org.cellwright.study.internal.scoring;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.replay.CompiledEstimator;

/** What one step of an estimator takes: nanoseconds on this machine, and operations. NaN stands for not known. */
public record StepCost(double nanos, double operations) {
    public static final StepCost UNKNOWN = new StepCost(Double.NaN, Double.NaN);

    private static final double NANOS_PER_ESTIMATOR = 1e8;
    private static final double MOST_NANOS = 2e9;

    /** However many there are: with less, the JIT compiler does not get round to them all. */
    private static final double LEAST_NANOS_PER_ESTIMATOR = 4e7;

    /**
     * Where the runs were done on a cluster or before an interruption, or the machine is slow, the usual time would be over
     * before the code is compiled. Slow passes are few, so too few turns prolong the timing.
     */
    private static final double LEAST_TURNS = 150;

    private static final double MOST_NANOS_FOR_TURNS = 3e9;

    /**
     * Times estimators in turns, so that a busy moment of the machine costs them all alike. Early passes run before the JIT
     * compiler has done its work, so only each one's quickest counts.
     *
     * @param datasets for each estimator, a log that it is known to get through
     */
    public static Map<CompiledEstimator, StepCost> of(
            Map<CompiledEstimator, Dataset> datasets, Consumer<String> notices, Progress progress) {
        Map<CompiledEstimator, StepCost> costs = new HashMap<>();
        Set<CompiledEstimator> working = new LinkedHashSet<>(datasets.keySet());
        BiConsumer<CompiledEstimator, Supplier<StepCost>> measure = (estimator, measurement) -> {
            try {
                costs.put(estimator, measurement.get());
            } catch (InputException e) {
                working.remove(estimator);
                costs.computeIfPresent(estimator, (any, cost) -> new StepCost(Double.NaN, cost.operations));
                notices.accept(estimator.name() + " could not be timed: "
                        + e.problems().getFirst().message());
            }
        };
        for (CompiledEstimator estimator : datasets.keySet()) {
            measure.accept(
                    estimator, () -> new StepCost(Double.POSITIVE_INFINITY, estimator.operations(progress.part(0, 0))));
        }
        long start = System.nanoTime();
        double allowed = Math.max(
                LEAST_NANOS_PER_ESTIMATOR * datasets.size(),
                Math.min(MOST_NANOS, NANOS_PER_ESTIMATOR * (1 + datasets.size())));
        for (int rounds = 0; !working.isEmpty(); rounds++) {
            double elapsed = System.nanoTime() - start;
            double fraction =
                    Math.min(elapsed / allowed, Math.max(rounds / LEAST_TURNS, elapsed / MOST_NANOS_FOR_TURNS));
            if (fraction >= 1) {
                break;
            }
            Progress timing = (activity, ofPass) -> progress.report("Timing the estimators", fraction);
            for (CompiledEstimator estimator : List.copyOf(working)) {
                StepCost best = costs.get(estimator);
                measure.accept(
                        estimator,
                        () -> new StepCost(
                                Math.min(best.nanos, estimator.time(datasets.get(estimator), timing)),
                                best.operations));
            }
        }
        return costs;
    }
}
