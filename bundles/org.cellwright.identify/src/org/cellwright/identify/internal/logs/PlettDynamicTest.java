package org.cellwright.identify.internal.logs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plett's dynamic test, in three logs: a load profile from full, emptying, and a recharge to full. It ends as full as it
 * began, so what is left of its count of charge is the error of the current sensor.
 */
public record PlettDynamicTest(FitLog profile, FitLog emptying, FitLog recharge) {
    /** The largest charge imbalance of a whole cycle, as a fraction of its charge. */
    private static final double LARGEST_DRIFT = 0.15;

    /** The runs of three logs that follow the procedure, in the order in which they are given. */
    public static List<PlettDynamicTest> among(List<FitLog> logs) {
        return IntStream.range(2, logs.size())
                .mapToObj(i -> new PlettDynamicTest(logs.get(i - 2), logs.get(i - 1), logs.get(i)))
                .filter(PlettDynamicTest::followsProcedure)
                .toList();
    }

    private boolean followsProcedure() {
        double size = -recharge.net();
        return profile.isDriveCycle()
                && profile.net() > 0.95 * profile.span()
                && size > 0.95 * recharge.span()
                && emptying.net() > 0
                && emptying.span() < 0.4 * size
                && Math.abs(remainder()) < LARGEST_DRIFT * size
                && continues(profile, emptying, 0.03)
                && continues(emptying, recharge, 0.25)
                && continues(recharge, profile, 0.03);
    }

    /** Whether a log starts within a share of the voltage at which another ends. */
    private static boolean continues(FitLog first, FitLog second, double tolerance) {
        double end = first.log().voltage()[first.measured().max().orElseThrow()];
        return Math.abs(second.log().voltage()[second.measured().min().orElseThrow()] / end - 1) < tolerance;
    }

    private double remainder() {
        return profile.net() + emptying.net() + recharge.net();
    }

    /** In amperes, positive on discharge. A tester that rests the cell reports no current, and so no offset. */
    public double offset() {
        return remainder()
                / Stream.of(profile, emptying, recharge)
                        .map(FitLog::log)
                        .flatMapToDouble(log -> IntStream.range(0, log.size())
                                .filter(k -> log.current()[k] != 0)
                                .mapToDouble(log::dt))
                        .sum();
    }

    /** Replaces the three logs by the profile and the recharge, with the offset taken off. */
    public void correct(List<FitLog> logs) {
        logs.set(logs.indexOf(profile), corrected(profile, 1));
        logs.set(logs.indexOf(recharge), corrected(recharge, 0));
        logs.remove(emptying);
    }

    private FitLog corrected(FitLog script, double start) {
        double offset = offset();
        return script.withCurrent(Arrays.stream(script.log().current())
                        .map(logged -> logged == 0 ? 0 : logged - offset)
                        .toArray())
                .startingAt(script.knownStart().orElse(start));
    }
}
