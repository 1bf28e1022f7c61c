package org.cellwright.identify.internal.logs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.selection.ModelSelection;

/**
 * Finds logs that cannot be of one cell. A fitted OCV can take any shape, so it would join them end to end with a small error.
 */
public final class SameCellCheck {
    private static final String CODE = "different_cells";

    /** Rough curves of one cell under different loads are within this share of the voltage of each other. */
    private static final double VOLTAGE_MARGIN = 0.02;

    /** Between the same two voltages, one cell moves at most this many times the charge in one log that it does in another. */
    private static final double CHARGE_RATIO = 1.4;

    /** Less than this share of a log's charge is no evidence. */
    private static final double NOTABLE_CHARGE = 0.25;

    /**
     * A log ends on a knee if its last KNEE_WIDTH of charge is KNEE_STEEPNESS times steeper than its middle, and the
     * voltage falls by KNEE_DROP there.
     */
    private static final double KNEE_WIDTH = 0.05;

    private static final double KNEE_STEEPNESS = 1.5;
    private static final double KNEE_DROP = 0.015;
    private static final int POINTS = 200;

    /** The rough OCV of a log, at equal steps of charge from its fullest moment. */
    private record Curve(FitLog fitLog, double[] volts) {
        static Curve of(FitLog fitLog, double resistance) {
            InitialOcvCurve rough = InitialOcvCurve.of(
                    fitLog, LogAnalysis.resistance(List.of(fitLog)).orElse(resistance));
            double step = fitLog.span() / POINTS;
            return new Curve(
                    fitLog,
                    IntStream.rangeClosed(0, POINTS)
                            .mapToDouble(i -> rough.around(
                                    fitLog.minDischarged() + i * step, 2 * step * Math.signum(i * (POINTS - i))))
                            .toArray());
        }

        double top() {
            return Math.max(volts[0], volts[POINTS]);
        }

        double bottom() {
            return Math.min(volts[0], volts[POINTS]);
        }

        double chargeBetween(double low, double high) {
            return fitLog.span()
                    * Arrays.stream(volts)
                            .filter(value -> value >= low && value <= high)
                            .count()
                    / POINTS;
        }

        boolean endsOnKnee() {
            int width = (int) (KNEE_WIDTH * POINTS);
            double middle = (volts[POINTS / 4] - volts[3 * POINTS / 4]) * 2 * KNEE_WIDTH;
            return volts[POINTS - width] - volts[POINTS] > Math.max(KNEE_STEEPNESS * middle, KNEE_DROP * bottom());
        }
    }

    private SameCellCheck() {}

    /** The first two logs that contradict each other. Those far apart in temperature are not compared. */
    public static Optional<Diagnostic> among(LogAnalysis analysis) {
        List<Curve> curves = analysis.sweeps().stream()
                .filter(fitLog -> fitLog.span() > 0)
                .map(fitLog -> Curve.of(fitLog, analysis.resistance()))
                .toList();
        return curves.stream()
                .flatMap(
                        first -> curves.stream()
                                .filter(second -> second != first
                                        && Math.abs(first.fitLog.meanTemperature() - second.fitLog.meanTemperature())
                                                < ModelSelection.NOTABLE_TEMPERATURE_SPREAD)
                                .flatMap(
                                        second -> contradiction(first, second).stream()
                                                .map(
                                                        reason -> new Diagnostic(
                                                                CODE,
                                                                first.fitLog
                                                                                .log()
                                                                                .name() + " and "
                                                                        + second.fitLog
                                                                                .log()
                                                                                .name()
                                                                        + " seem to be logs of two different cells: "
                                                                        + reason
                                                                        + ". The fitted cell is then neither. Fit each cell's logs apart, or check their units with 'cellwright inspect'."))))
                .findFirst();
    }

    private static Optional<String> contradiction(Curve first, Curve second) {
        double margin = VOLTAGE_MARGIN * first.top();
        double notable = NOTABLE_CHARGE * Math.max(first.fitLog.span(), second.fitLog.span());
        Unit volt = Unit.of("V");
        Unit ampereHour = Unit.of("Ah");
        if (second.bottom() > 1.2 * first.top()) {
            return Optional.of("one stays below " + volt.format(first.top(), 3) + " and the other above "
                    + volt.format(second.bottom(), 3));
        }
        double beyond = second.chargeBetween(Double.NEGATIVE_INFINITY, first.bottom());
        if (first.endsOnKnee() && beyond > notable) {
            return Optional.of("the first is nearly empty at " + volt.format(first.bottom(), 3)
                    + ", and the second moves " + ampereHour.format(beyond, 2) + " below that");
        }
        double low = Math.max(first.bottom() + margin, second.bottom());
        double high = Math.min(first.top() - margin, second.top());
        double most = first.chargeBetween(low - margin, high + margin);
        double moved = second.chargeBetween(low, high);
        return moved > CHARGE_RATIO * most && moved - most > notable
                ? Optional.of(
                        "between " + volt.format(low, 3) + " and " + volt.format(high, 3) + " the first moves at most "
                                + ampereHour.format(most, 2) + " and the second " + ampereHour.format(moved, 2))
                : Optional.empty();
    }
}
