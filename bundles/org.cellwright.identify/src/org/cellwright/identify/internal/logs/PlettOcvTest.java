package org.cellwright.identify.internal.logs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;

/**
 * Plett's slow test at one temperature, in four logs: a slow discharge, emptying at 25 degC, a slow charge, and filling at
 * 25 degC. Since it ends as full as it began, it gives the efficiency of charging.
 */
public record PlettOcvTest(FitLog discharge, FitLog emptying, FitLog charge, FitLog filling) {
    /** The two finishing scripts move less than this share of the charge, even after a test in deep cold. */
    private static final double LARGEST_REMAINDER = 0.4;

    private static final double SAME_TEMPERATURE = 3;

    /** The runs of four logs that follow the procedure, in the order in which they are given. */
    public static List<PlettOcvTest> among(List<FitLog> logs) {
        List<PlettOcvTest> tests = new ArrayList<>();
        for (int i = 0; i + 3 < logs.size(); i++) {
            PlettOcvTest test = new PlettOcvTest(logs.get(i), logs.get(i + 1), logs.get(i + 2), logs.get(i + 3));
            if (test.followsProcedure()) {
                if (tests.stream().anyMatch(other -> Math.abs(other.temperature() - test.temperature()) < 0.5)
                        && !test.discharge.log().hasTemperature()) {
                    throw new InputException(
                            test.discharge.log().name()
                                    + " begins a second four-script test, but has no temperature to tell it from the first",
                            "Give it after the name of each log, as in "
                                    + test.discharge.log().name() + "@5degC.");
                }
                tests.add(test);
                i += 3;
            }
        }
        return tests;
    }

    private boolean followsProcedure() {
        double size = discharge.net();
        return discharge.isSlow()
                && charge.isSlow()
                && size > 0.95 * discharge.span()
                && -charge.net() > 0.95 * charge.span()
                && Math.max(emptying.span(), filling.span()) < LARGEST_REMAINDER * size
                && Math.abs(scripts().mapToDouble(FitLog::net).sum()) < 0.1 * size;
    }

    public Stream<FitLog> scripts() {
        return Stream.of(discharge, emptying, charge, filling);
    }

    /** In kelvin. */
    public double temperature() {
        return discharge.meanTemperature();
    }

    /** The efficiency of the finishing scripts is that of the test at 25 degC, if there is one. */
    public double efficiency(List<PlettOcvTest> all) {
        double takenOut = scripts().mapToDouble(script -> moved(script, 1)).sum();
        double slowly = moved(discharge, -1) + moved(charge, -1);
        double finishing = moved(emptying, -1) + moved(filling, -1);
        PlettOcvTest room = nearestRoom(all);
        boolean hasOther = room != this && Math.abs(room.temperature() - Unit.ROOM_TEMPERATURE) < SAME_TEMPERATURE;
        return hasOther ? (takenOut - room.efficiency(all) * finishing) / slowly : takenOut / (slowly + finishing);
    }

    /** In coulombs. */
    public double capacity(List<PlettOcvTest> all) {
        return moved(discharge, 1)
                + moved(emptying, 1)
                - efficiency(all) * moved(discharge, -1)
                - nearestRoom(all).efficiency(all) * moved(emptying, -1);
    }

    public static PlettOcvTest nearestRoom(List<PlettOcvTest> all) {
        return all.stream()
                .min(Comparator.comparingDouble(test -> Math.abs(test.temperature() - Unit.ROOM_TEMPERATURE)))
                .orElseThrow();
    }

    /**
     * Neither slow script reaches the far end, so the lower half of the OCV comes from the charge and the upper half
     * from the discharge. Each is corrected for its resistive drop, and shifted so that they meet midway at 50 % SOC.
     */
    public List<OcvPoint> ocv(List<PlettOcvTest> all) {
        double capacity = capacity(all);
        double efficiency = efficiency(all);
        InitialOcvCurve down = InitialOcvCurve.of(discharge, discharge.firstStepResistance());
        InitialOcvCurve up = InitialOcvCurve.of(charge, charge.firstStepResistance());
        DoubleUnaryOperator discharging = soc -> soc == 1 ? discharge.restBeforeLoad() : down.at((1 - soc) * capacity);
        DoubleUnaryOperator charging = soc -> soc == 0 ? charge.restBeforeLoad() : up.at(-soc * capacity / efficiency);
        double gap = charging.applyAsDouble(0.5) - discharging.applyAsDouble(0.5);
        return OcvPoint.along(
                0,
                1,
                temperature(),
                soc -> soc < 0.5
                        ? charging.applyAsDouble(soc) - soc * gap
                        : discharging.applyAsDouble(soc) + (1 - soc) * gap);
    }

    /** The charge taken out (1) or put in (-1), by the tester's counter where there is one. */
    private static double moved(FitLog script, int sign) {
        double[] count = script.log().hasCounter()
                ? script.log().discharged()
                : script.load().discharged();
        return IntStream.range(1, count.length)
                .mapToDouble(k -> Math.max(0, sign * (count[k] - count[k - 1])))
                .sum();
    }
}
