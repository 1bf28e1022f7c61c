package org.cellwright.simulation.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/** The four free values of a {@link VoltageMatch} for one segment, by a grid search and then a compass search. */
final class SegmentFit {

    /** The cell's capacity over the log's: a log may have from 55 to 120 % of it. */
    private static final double[] SOC_RATE = {0.83, 1.8};

    /** The largest current into a full cell, as a C-rate. */
    private static final double FLOAT_CURRENT = 0.15;

    private static final double ERROR_SHARE_OF_OVERPOTENTIAL = 0.15;
    private static final double FAR_OFF_IN_SIGMAS = 3;
    private static final int[] GRID = {21, 5, 3, 4};
    private static final int SEARCHES = 4;

    /** A value from 0 to 1 for each of: first SOC, capacity, offset and resistance. */
    private record Candidate(double[] at, double cost) {}

    private final CellResponse.Curve curve;
    private final double[] resistances;
    private final boolean[] floating;
    private final double[] voltage;
    private final double[] overpotential;

    /** From each point to the next: the fall of SOC by the log's current, and by the largest offset. */
    private final double[] counted;

    private final double[] drift;

    private final double[] soc;
    private final double[] errors;
    private final double[] sigmas;

    /**
     * @param largestOffset as a C-rate
     * @param resistances the least and the greatest of the log's overpotential over the cell's
     */
    SegmentFit(
            CellResponse cell,
            LoggedCurrent load,
            double[] overpotentials,
            int[] points,
            double largestOffset,
            double[] resistances) {
        this.resistances = resistances;
        Log log = load.log();
        curve = cell.curve(log.temperatureAt(points[points.length / 2]));
        voltage = Arrays.stream(points).mapToDouble(k -> log.voltage()[k]).toArray();
        overpotential =
                Arrays.stream(points).mapToDouble(k -> overpotentials[k]).toArray();
        counted = new double[points.length];
        drift = new double[points.length];
        floating = new boolean[points.length];
        for (int i = 0; i < points.length; i++) {
            double rate = log.current()[points[i]] * 3600 / cell.capacity();
            floating[i] = rate >= -FLOAT_CURRENT;
        }
        for (int i = 1; i < points.length; i++) {
            counted[i] = (load.discharged()[points[i]] - load.discharged()[points[i - 1]]) / cell.capacity();
            drift[i] = largestOffset * (log.time()[points[i]] - log.time()[points[i - 1]]) / 3600;
        }
        soc = new double[points.length];
        errors = new double[points.length];
        sigmas = new double[points.length];
        Candidate best = grid().stream()
                .sorted(Comparator.comparingDouble(Candidate::cost))
                .limit(SEARCHES)
                .map(this::refine)
                .min(Comparator.comparingDouble(Candidate::cost))
                .orElseThrow();
        evaluate(best.at);
    }

    double[] soc() {
        return soc;
    }

    /** The sum over the points of ln(1 + z^2), where z is the error in standard deviations. */
    double misfit() {
        return IntStream.range(0, errors.length)
                .mapToDouble(i -> Math.log1p(Math.pow(errors[i] / sigmas[i], 2)))
                .map(term -> Double.isFinite(term) ? term : 100)
                .sum();
    }

    int unexplained() {
        return (int) IntStream.range(0, errors.length)
                .filter(i -> !(errors[i] <= FAR_OFF_IN_SIGMAS * sigmas[i]))
                .count();
    }

    private List<Candidate> grid() {
        List<Candidate> grid = new ArrayList<>();
        for (int n = 0; n < Arrays.stream(GRID).reduce(1, (a, b) -> a * b); n++) {
            double[] at = new double[GRID.length];
            for (int axis = 0, rest = n; axis < GRID.length; rest /= GRID[axis++]) {
                at[axis] = rest % GRID[axis] / (GRID[axis] - 1.0);
            }
            grid.add(evaluate(at));
        }
        return grid;
    }

    private Candidate refine(Candidate start) {
        Candidate best = start;
        for (double step = 0.5; step > 0.01; ) {
            Candidate before = best;
            for (int move = 0; move < 2 * GRID.length; move++) {
                int axis = move / 2;
                double[] at = best.at.clone();
                at[axis] = Math.clamp(at[axis] + (move % 2 == 0 ? step : -step) / (GRID[axis] - 1), 0, 1);
                Candidate moved = evaluate(at);
                best = moved.cost < best.cost - 0.01 ? moved : best;
            }
            step = best == before ? step / 2 : step;
        }
        return best;
    }

    /** Leaves the SOC, error and expected error of each point in the fields. */
    private Candidate evaluate(double[] at) {
        double rate = between(SOC_RATE, at[1]);
        double offset = 2 * at[2] - 1;
        double resistance = between(resistances, at[3]);
        double level = at[0];
        // Break ties in favour of the cell's own values.
        double sum = 0.01 * voltage.length * (Math.abs(Math.log(rate * resistance)) + Math.abs(offset));
        for (int i = 0; i < voltage.length; i++) {
            // A full cell stores no further charge.
            level = Math.min(1, level - rate * counted[i] + offset * drift[i]);
            double drop = resistance * overpotential[i];
            soc[i] = level;
            errors[i] = curve.distance(level, voltage[i] + drop, floating[i]);
            sigmas[i] = curve.sigma(level) + ERROR_SHARE_OF_OVERPOTENTIAL * Math.abs(drop);
            // The negative log-likelihood of a Cauchy distribution, which outliers move little.
            double term = Math.log(sigmas[i] + errors[i] * errors[i] / sigmas[i]);
            sum += Double.isFinite(term) ? term : 100;
        }
        return new Candidate(at, sum);
    }

    private static double between(double[] range, double share) {
        return range[0] * Math.pow(range[1] / range[0], share);
    }
}
