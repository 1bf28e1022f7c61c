package org.cellwright.study;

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

/** What one step of an estimator takes: nanoseconds on this machine, and operations. NaN stands for not known. */
record Cost(double nanos, double operations) {
    static final Cost UNKNOWN = new Cost(Double.NaN, Double.NaN);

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
     * @param trials for each estimator, a log that it is known to get through
     */
    static Map<Contender, Cost> of(Map<Contender, Trial> trials, Consumer<String> notices, Progress progress) {
        Map<Contender, Cost> costs = new HashMap<>();
        Set<Contender> sound = new LinkedHashSet<>(trials.keySet());
        BiConsumer<Contender, Supplier<Cost>> measure = (contender, measurement) -> {
            try {
                costs.put(contender, measurement.get());
            } catch (InputException e) {
                sound.remove(contender);
                costs.computeIfPresent(contender, (any, cost) -> new Cost(Double.NaN, cost.operations));
                notices.accept(contender.name() + " could not be timed: "
                        + e.problems().getFirst().message());
            }
        };
        for (Contender contender : trials.keySet()) {
            measure.accept(
                    contender, () -> new Cost(Double.POSITIVE_INFINITY, contender.operations(progress.part(0, 0))));
        }
        long start = System.nanoTime();
        double allowed = Math.max(
                LEAST_NANOS_PER_ESTIMATOR * trials.size(),
                Math.min(MOST_NANOS, NANOS_PER_ESTIMATOR * (1 + trials.size())));
        for (int turns = 0; !sound.isEmpty(); turns++) {
            double elapsed = System.nanoTime() - start;
            double fraction =
                    Math.min(elapsed / allowed, Math.max(turns / LEAST_TURNS, elapsed / MOST_NANOS_FOR_TURNS));
            if (fraction >= 1) {
                break;
            }
            Progress timing = (activity, ofPass) -> progress.report("Timing the estimators", fraction);
            for (Contender contender : List.copyOf(sound)) {
                Cost best = costs.get(contender);
                measure.accept(
                        contender,
                        () -> new Cost(
                                Math.min(best.nanos, contender.time(trials.get(contender), timing)), best.operations));
            }
        }
        return costs;
    }
}
