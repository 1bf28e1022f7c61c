package org.cellwright.circuit.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.estimation.RunningCell;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManyStatesTest {
    private static final double[] TIME = {0, 0.01, 1, 1, 8, 60, 61, 400};
    private static final double[] CURRENT = {0, 2, -1, 5, 3, 1, -2, 0.5};

    /** Section k has a capacitor of 300 k farads. In the resistance, # stands for k. */
    private static String ladder(int sections, String resistance) {
        String wiring = "R" + sections + " || C" + sections;
        for (int k = sections - 1; k > 0; k--) {
            wiring = "C" + k + " || (R" + k + " + (" + wiring + "))";
        }
        return "capacity = 1e9 Ah ocv = (3 + soc) V circuit ocv + (" + wiring + ")"
                + IntStream.rangeClosed(1, sections)
                        .mapToObj(
                                k -> " C" + k + " = " + 300 * k + " F R" + k + " = " + resistance.replace("#", "" + k))
                        .collect(Collectors.joining());
    }

    private static double[] integrated(int sections, double resistance, double growth) {
        double[] v = new double[sections];
        double[] voltages = new double[TIME.length];
        for (int sample = 0; sample < TIME.length; sample++) {
            double current = CURRENT[sample];
            FirstOrderDifferentialEquations ladder = new FirstOrderDifferentialEquations() {
                @Override
                public int getDimension() {
                    return sections;
                }

                @Override
                public void computeDerivatives(double t, double[] x, double[] rates) {
                    double in = current;
                    for (int i = 0; i < sections; i++) {
                        double out = (x[i] - (i + 1 < sections ? x[i + 1] : 0)) / (resistance + growth * (i + 1));
                        rates[i] = (in - out) / (300 * (i + 1));
                        in = out;
                    }
                }
            };
            if (sample > 0 && TIME[sample] > TIME[sample - 1]) {
                new DormandPrince853Integrator(1e-9, 1, 1e-12, 1e-12)
                        .integrate(ladder, TIME[sample - 1], v, TIME[sample], v);
            }
            voltages[sample] = 3.5 - v[0];
        }
        return voltages;
    }

    @ParameterizedTest
    @CsvSource({
        "31, 2 mOhm, 0.002, 0, 1e-9",
        "20, (1 + # / 4) * 2 mOhm * (0.5 + soc^1.5 / 0.5^0.5), 0.002, 0.0005, 1e-9",
        "12, 2 mOhm + # * soc * 1 mOhm + 1e-12 Ohm, 0.002, 0.0005, 2e-6",
        "12, 2 mOhm + # * 1 mOhm * (if soc < 0.9 then 0 else 1), 0.002, 0, 2e-6"
    })
    void aLadderAgreesWithAnIntegration(
            int sections, String formula, double resistance, double growth, double tolerance) {
        assertArrayEquals(
                integrated(sections, resistance, growth),
                Cells.simulate(Cells.parse(ladder(sections, formula)), 0.5, TIME, CURRENT)
                        .voltage(),
                tolerance);
    }

    @Test
    void aScaledLadderKeepsItsModes() {
        StateSpace cell = StateSpace.of(Cells.parse(ladder(9, "2 mOhm")));
        // One resistor of nine couples the modes; the ladder that is written so is the reference.
        RunningCell scaled =
                RunningCell.compile(cell.scaled(Map.of("R3", Expr.of(2)))).get();
        RunningCell written = RunningCell.compile(
                        StateSpace.of(Cells.parse(ladder(9, "2 mOhm").replace("R3 = 2", "R3 = 4"))))
                .get();
        for (RunningCell each : List.of(scaled, written)) {
            each.rest(0.5, 300);
            each.step(20, 3, 300);
        }
        assertEquals(written.voltage(3, 300), scaled.voltage(3, 300), 2e-6);
        assertEquals(
                cell.states().entries().toString(),
                cell.scaled(Map.of("R3", Expr.of(2))).states().entries().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ekf", "robust"})
    void modalFormDoesNotChangeAnEstimate(String kind) {
        // The condition never holds, but it keeps the second ladder from having constant modes.
        List<Estimator> both = Stream.of("2 mOhm", "2 mOhm + (if soc > 5 + # then 1 Ohm else 0 Ohm)")
                .map(resistance -> Cells.parse(ladder(8, resistance).replace("1e9 Ah", "2 Ah")))
                .map(cell ->
                        Estimators.compile(Estimators.withDefaults(kind, cell)).get())
                .toList();
        for (Estimator estimator : both) {
            estimator.init(0.7, 300);
            IntStream.range(0, 100).forEach(k -> estimator.step(1, k / 20 % 2, 3.5 - 0.01 * (k / 20 % 2), 300));
        }
        assertEquals(both.getLast().soc(), both.getFirst().soc(), 1e-5);
        assertEquals(0.5, both.getFirst().soc(), 0.03);
    }

    @Test
    void aLongLadderIsRefusedOnlyIfItsValuesVaryIndependently() {
        assertEquals(
                "Test has 13 states that all depend on each other, and the limit is 12",
                Cells.problems(ladder(13, "2 mOhm + # * soc * 1 mOhm"))
                        .getFirst()
                        .message());
        assertTrue(
                Cells.problems(ladder(13, "fit(2 mOhm)")).getFirst().message().startsWith("it cannot be fitted"));
        StateSpace cell = StateSpace.of(Cells.parse(ladder(13, "2 mOhm")));
        assertThrows(InputException.class, cell.scaled(Map.of("R3", new Symbol("factor", "")))::next);
    }

    @Test
    void aTemperatureMayCoupleManyPairs() {
        String pairs = IntStream.range(0, 20)
                .mapToObj(k -> " + (R" + k + " || C" + k + ")")
                .collect(Collectors.joining());
        String values = IntStream.range(0, 20)
                .mapToObj(k -> " R" + k + " = 5 mOhm * 300 K / T C" + k + " = " + 100 * (k + 1) + " F")
                .collect(Collectors.joining());
        RunningCell cell = RunningCell.compile(StateSpace.of(Cells.parse("capacity = 1e9 Ah ocv = 3 V circuit ocv"
                        + pairs + values + " state T = ambient T' = (losses * 10 K / 1 W - (T - ambient)) / 100 s")))
                .get();
        cell.rest(0.5, 300);
        IntStream.range(0, 20).forEach(k -> cell.step(1000, 5, 300));
        // At the steady state, T - 300 = 10 * 25 * 0.1 * 300 / T.
        double temperature = 150 + Math.sqrt(150 * 150 + 7500);
        assertEquals(3 - 5 * 0.1 * 300 / temperature, cell.voltage(5, 300), 1e-9);
    }

    @Test
    void fastElementsCostNoStateUnlessTheSampleTimeNeedsThem() {
        String part = "part Rc(R, tau) { circuit R || C C = tau / R }";
        String body = "capacity = 1 Ah ocv = 3 V circuit ocv + L + Film + Slow + (R1 || C1) + (R2 || L2) L = 250 nH"
                + " Film = Rc(3 mOhm, 1 ms) Slow = Rc(5 mOhm, 2 s) R1 = 1 mOhm C1 = 2 F R2 = 1 Ohm L2 = 0.5 mH";
        assertEquals("[soc, v_Slow.C, v_C1]", states(Cells.parse(part, body)));
        assertEquals("[soc]", states(Cells.parse(part, body + " sample_time = 60 s")));
        assertEquals("[soc, v_Film.C, v_Slow.C, v_C1, i_L2]", states(Cells.parse(part, body + " sample_time = 1 ms")));
        assertEquals(
                3 - 2 * (0.004 + 0.005 * (1 - Math.exp(-0.5))),
                Cells.simulate(Cells.parse(part, body), 0.5, new double[] {0, 1}, new double[] {0, 2})
                        .voltage()[1],
                1e-12);
    }

    @Test
    void aLogThatIsTooFastForAQuasiStaticElementIsReported() {
        Cell cell = Cells.parse(
                "part Rc(R, tau) { circuit R || C C = tau / R }",
                "capacity = 1 Ah ocv = (3 + soc) V circuit ocv + Film Film = Rc(3 mOhm, 5 ms)");
        assertEquals(List.of("sampled_too_fast"), diagnostics(cell, 0.01));
        assertEquals(List.of(), diagnostics(cell, 0.1));
    }

    private static List<String> diagnostics(Cell cell, double dt) {
        double[] time = IntStream.range(0, 50).mapToDouble(k -> k * dt).toArray();
        double[] voltage = IntStream.range(0, 50).mapToDouble(k -> 3.5).toArray();
        return Diagnostics.of(cell, Log.of("pulse", time, new double[50], voltage)).stream()
                .map(Diagnostic::code)
                .toList();
    }

    private static String states(Cell cell) {
        return StateSpace.of(cell).states().entries().toString();
    }
}
