package org.cellwright.identify.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.cellwright.study.Load;

/** One log, prepared for fitting. */
public record Recording(Load load) {
    /** How far the charge may fail to close over a full cycle before the count is distrusted. */
    private static final double LARGEST_DRIFT = 0.04;

    /** A slow charge ends about this share above the voltage at which the full cell then rests. */
    private static final double CHARGING_OVERVOLTAGE = 0.01;

    private static final double SLOW_HOURS = 8;

    /** Checks a log, and leaves out a recharge whose count of charge disagrees with its voltage. */
    public static Recording of(Log log, Consumer<String> notices) {
        if (!log.hasVoltage()) {
            throw new InputException(log.name() + " has no voltage, so nothing can be fitted to it", "Leave it out.");
        }
        Recording whole = new Recording(new Load(log));
        whole.load.notice().ifPresent(notices);
        double[] charge = whole.load.discharged();
        int emptiest = whole.extreme(0, log.size(), 1);
        int fullBefore = whole.extreme(0, emptiest + 1, -1);
        int fullAfter = whole.extreme(emptiest, log.size(), -1);
        double lacking = (charge[fullAfter] - charge[fullBefore]) / whole.span();
        double gained = log.voltage()[fullAfter] / log.voltage()[fullBefore] - 1;
        boolean contradicts = lacking > 0 ? gained >= 0 : gained < CHARGING_OVERVOLTAGE;
        if (whole.isSlow() && Math.abs(lacking) > LARGEST_DRIFT && Math.abs(lacking) < 0.5 && contradicts) {
            notices.accept(log.name() + ": the recharge is left out, since it regains the full voltage with "
                    + Math.round(100 * Math.abs(lacking)) + " % " + (lacking > 0 ? "less" : "more")
                    + " charge than was taken out");
            return new Recording(new Load(head(log, emptiest + 1)));
        }
        return whole;
    }

    private static Log head(Log log, int size) {
        UnaryOperator<double[]> cut = column -> Arrays.copyOf(column, Math.min(size, column.length));
        return new Log(
                log.name(),
                cut.apply(log.time()),
                cut.apply(log.current()),
                cut.apply(log.voltage()),
                cut.apply(log.temperature()),
                cut.apply(log.discharged()),
                cut.apply(log.soc()));
    }

    /** The first sample of a range at which the most (1) or the least (-1) charge has been taken out. */
    int extreme(int from, int to, int sign) {
        double[] charge = load.discharged();
        return IntStream.range(from, to)
                .reduce((a, b) -> sign * charge[b] > sign * charge[a] ? b : a)
                .orElseThrow();
    }

    /** Whether it is at its fullest before it is at its emptiest. */
    boolean isDischarge() {
        return extreme(0, log().size(), -1) < extreme(0, log().size(), 1);
    }

    public Log log() {
        return load.log();
    }

    double leastDischarged() {
        return load.discharged()[extreme(0, log().size(), -1)];
    }

    /** The charge between the fullest and the emptiest moment, in coulombs. */
    double span() {
        return load.discharged()[extreme(0, log().size(), 1)] - leastDischarged();
    }

    /** Whether even its largest current would take hours to move its charge, so that it shows little but the OCV. */
    boolean isSlow() {
        return Arrays.stream(log().current()).map(Math::abs).max().orElseThrow() * SLOW_HOURS * 3600 < span();
    }

    IntStream measured() {
        return IntStream.range(0, log().size()).filter(k -> Double.isFinite(log().voltage()[k]));
    }
}
