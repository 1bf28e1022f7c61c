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
    private static final double MAX_NANOS = 2e9;

    /** Takes precedence over MAX_NANOS: with less time, the JIT does not compile all estimators. */
    private static final double MIN_NANOS_PER_ESTIMATOR = 4e7;

    /**
     * The timing is extended until this many rounds are done. After runs on a cluster, after resuming or on a slow
     * machine, the usual time would end before the JIT has compiled the code.
     */
    private static final double MIN_ROUNDS = 150;

    private static final double MAX_NANOS_FOR_ROUNDS = 3e9;

    /**
     * Times the estimators in rounds, so that a busy machine affects them all alike. Early passes run before JIT
     * compilation, so only each estimator's fastest pass counts.
     *
     * @param datasets for each estimator, a log on which it is known to run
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
                MIN_NANOS_PER_ESTIMATOR * datasets.size(),
                Math.min(MAX_NANOS, NANOS_PER_ESTIMATOR * (1 + datasets.size())));
        for (int rounds = 0; !working.isEmpty(); rounds++) {
            double elapsed = System.nanoTime() - start;
            double fraction =
                    Math.min(elapsed / allowed, Math.max(rounds / MIN_ROUNDS, elapsed / MAX_NANOS_FOR_ROUNDS));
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
