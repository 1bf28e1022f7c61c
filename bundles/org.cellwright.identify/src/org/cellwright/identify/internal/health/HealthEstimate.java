package org.cellwright.identify.internal.health;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cellwright.identify.internal.health.HealthResult.Interval;
import org.cellwright.identify.internal.health.ObservedCycle.Observation;
import org.cellwright.identify.internal.health.VoltageLikelihood.Ageing;
import org.cellwright.identify.internal.health.VoltageLikelihood.OperatingPoint;

/** The health of a cell, estimated from one half cycle. Either figure may be unknown. */
public record HealthEstimate(Interval soh, Interval resistanceRatio) {
    /**
     * Half the width of the narrowest interval, as a share of the capacity. Full and empty are set by the limits of a test,
     * which a cell reaches sooner as its resistance grows.
     */
    private static final double MIN_HALF_WIDTH = 0.01;

    private static final double HALF_WIDTH_PER_FADE = 0.1;

    /** Over less SOC than this, a change of the OCV's shape can pass for one of the capacity. */
    private static final double DEEP_CYCLE = 0.6;

    /** One half cycle against the fitted cell. */
    private record Problem(ReferenceCell cell, ObservedCycle log, OcvCurve ocv, OptionalDouble knownSoc) {
        /** Linearises the model at the likeliest state so far, for each ageing in turn. Empty if a round fails. */
        List<Posterior> iterate(OperatingPoint start, Ageing... rounds) {
            List<Posterior> posteriors = new ArrayList<>();
            for (Ageing ageing : rounds) {
                OperatingPoint point =
                        posteriors.isEmpty() ? start : posteriors.getLast().peak();
                posteriors.add(new Posterior(likelihood(point, ageing), log, knownSoc, point));
                if (!posteriors.getLast().exists()) {
                    return List.of();
                }
            }
            return posteriors;
        }

        VoltageLikelihood likelihood(OperatingPoint point, Ageing ageing) {
            return new VoltageLikelihood(cell, log, ocv, point, ageing);
        }

        /** Two starting points: the log reaches full, or it reaches empty. */
        Stream<OperatingPoint> starts() {
            double soh = Math.max(1, log.depth * (1 + OcvCurve.MARGIN));
            double[] ones =
                    DoubleStream.generate(() -> 1).limit(cell.resistors()).toArray();
            return DoubleStream.of(log.socToReachFull(soh) - 0.005, log.socToReachEmpty(soh) + 0.005)
                    .map(knownSoc::orElse)
                    .distinct()
                    .mapToObj(soc -> new OperatingPoint(soh, soc, ones, 1));
        }
    }

    /**
     * A wrong operating point can confirm itself, so the iteration begins twice, and the interval covers every round after
     * the first.
     *
     * @param knownSoc at the half cycle's first sample
     */
    public static HealthEstimate of(
            ReferenceCell cell, CycleSearch search, CycleSearch.HalfCycle part, OptionalDouble knownSoc) {
        ObservedCycle log = new ObservedCycle(search.load(), part, cell.capacity());
        double temperature = log.observations.stream()
                .mapToDouble(Observation::temperature)
                .average()
                .orElseThrow();
        Problem problem = new Problem(cell, log, new OcvCurve(cell.run(), temperature), knownSoc);
        List<List<Posterior>> runs = problem.starts()
                .map(start -> problem.iterate(start, Ageing.UNKNOWN, Ageing.AT_POINT, Ageing.AT_POINT, Ageing.AT_POINT))
                .filter(run -> !run.isEmpty())
                .toList();
        if (runs.isEmpty()) {
            return new HealthEstimate(Interval.UNKNOWN, Interval.UNKNOWN);
        }
        List<Posterior> covered = new ArrayList<>();
        runs.forEach(run -> covered.addAll(run.subList(1, run.size())));
        // Of two different results, the one nearer to the fitted cell has the higher prior probability.
        Posterior best = Collections.min(
                runs.stream().map(List::getLast).toList(),
                Comparator.comparingDouble(end -> Math.abs(Math.log(end.soh().value()))));

        // Allowing for a change of the OCV shape widens the interval. Drop that allowance if the log shows no change.
        List<Posterior> scaled = problem.iterate(best.peak(), Ageing.SCALE_ONLY, Ageing.SCALE_ONLY, Ageing.SCALE_ONLY);
        if (!scaled.isEmpty()
                && problem.likelihood(scaled.getLast().peak(), Ageing.SCALE_ONLY)
                        .matchesByScale()) {
            best = scaled.getLast();
            if (log.depth / best.soh().high() > DEEP_CYCLE) {
                covered.clear();
            }
            covered.add(best);
        }
        return new HealthEstimate(
                covering(
                        best.soh().value(), covered.stream().map(Posterior::soh).toList()),
                best.resistanceRatio());
    }

    private static Interval covering(double soh, List<Interval> rounds) {
        double least = soh * (MIN_HALF_WIDTH + HALF_WIDTH_PER_FADE * Math.abs(1 - soh));
        double low = rounds.stream().mapToDouble(Interval::low).min().orElseThrow();
        double high = rounds.stream().mapToDouble(Interval::high).max().orElseThrow();
        return new Interval(soh, soh - Math.hypot(soh - low, least), soh + Math.hypot(high - soh, least));
    }
}
