package org.cellwright.circuit.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Problem;
import org.cellwright.estimation.RunningCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearElementTest {
    private static final String BASE = "capacity = 1 Ah ocv = 3 V ";
    private static final String DIODES =
            " D1 = 1 uA * (exp(D1.voltage / 25 mV) - 1) D2 = 1 uA * (1 - exp(-D2.voltage / 25 mV))";

    private static RunningCell rested(String text) {
        RunningCell cell =
                RunningCell.compile(StateSpace.of(Cells.parse(BASE + text))).get();
        cell.rest(0.5, 300);
        return cell;
    }

    private static double drop(RunningCell cell, double dt, double current) {
        cell.step(dt, current, 300);
        return 3 - cell.voltage(current, 300);
    }

    private static double butlerVolmer(double drop) {
        return 0.5 * Math.sinh(drop / 0.05);
    }

    /** Against Heun's method with short steps. The first state is the drop of the whole circuit. */
    private static void assertFollows(
            RunningCell cell, int states, BiFunction<double[], Double, double[]> rates, double tolerance) {
        Random random = new Random(1);
        double[] x = new double[states];
        for (int k = 0; k < 40; k++) {
            double dt = Math.pow(10, random.nextDouble(-2, 1));
            double current = random.nextDouble(-2.5, 2.5);
            int substeps = (int) (dt * 2000) + 1;
            for (int n = 0; n < substeps; n++) {
                double[] first = rates.apply(x, current);
                double[] ahead = x.clone();
                for (int i = 0; i < states; i++) {
                    ahead[i] += dt / substeps * first[i];
                }
                double[] second = rates.apply(ahead, current);
                for (int i = 0; i < states; i++) {
                    x[i] += dt / substeps * (first[i] + second[i]) / 2;
                }
            }
            assertEquals(x[0], drop(cell, dt, current), tolerance, "step " + k);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X = 0.5 A * sinh(X.voltage / 50 mV)",
                "X = X.voltage / (0.5 A * sinh(X.voltage / 50 mV))",
                "X = 50 mV * asinh(X.current / 0.5 A) / X.current",
                "X = -50 mV * asinh(X.current / 0.5 A)"
            })
    void butlerVolmerKineticsAreRightInEveryFormAndAtAnyStep(String law) {
        RunningCell cell = rested("circuit ocv + (X || Cdl) Cdl = 10 F " + law);
        assertFollows(cell, 1, (x, current) -> new double[] {(current - butlerVolmer(x[0])) / 10}, 5e-4);
        for (double current : new double[] {500, -500, 0, 1e-3, 2}) {
            assertEquals(0.05 * FastMath.asinh(current / 0.5), drop(cell, 1e6, current), 1e-6);
        }
        RunningCell alone = rested("circuit ocv + X " + law);
        for (double current : new double[] {500, -500, 0, 1e-3, 2}) {
            assertEquals(0.05 * FastMath.asinh(current / 0.5), drop(alone, 1, current), 1e-10);
        }
    }

    @Test
    void aRandlesCircuitIsRightAtAnyStep() {
        RunningCell cell = rested("circuit ocv + (Cdl || (X + (R1 || C1))) Cdl = 10 F R1 = 30 mOhm C1 = 100 F"
                + " X = 0.5 A * sinh(X.voltage / 50 mV)");
        assertFollows(
                cell,
                2,
                (x, current) -> new double[] {
                    (current - butlerVolmer(x[0] - x[1])) / 10, (butlerVolmer(x[0] - x[1]) - x[1] / 0.03) / 100
                },
                5e-4);
        assertEquals(0.05 * FastMath.asinh(100) + 1.5, drop(cell, 1e6, 50), 1e-6);
        assertEquals(0, drop(cell, 1e6, 0), 1e-6);
    }

    @Test
    void twoCoupledInterfacesAreRightAtAnyStep() {
        RunningCell cell = rested("circuit ocv + (C1 || X1 || (R + (C2 || X2))) C1 = 10 F C2 = 20 F R = 20 mOhm"
                + " X1 = 0.5 A * sinh(X1.voltage / 50 mV) X2 = 0.5 A * sinh(X2.voltage / 50 mV)");
        assertFollows(
                cell,
                2,
                (x, current) -> new double[] {
                    (current - butlerVolmer(x[0]) - (x[0] - x[1]) / 0.02) / 10,
                    ((x[0] - x[1]) / 0.02 - butlerVolmer(x[1])) / 20
                },
                5e-4);
        for (double inner : new double[] {0.15, -0.15, 0}) {
            double outer = inner + 0.02 * butlerVolmer(inner);
            assertEquals(outer, drop(cell, 1e6, butlerVolmer(inner) + butlerVolmer(outer)), 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " || C1"})
    void diodesChooseTheResistanceOfChargeAndOfDischarge(String capacitor) {
        RunningCell cell = rested("circuit ocv + ((D1 + R1) || (D2 + R2)" + capacitor + ") R1 = 20 mOhm R2 = 50 mOhm"
                + (capacitor.isEmpty() ? "" : " C1 = 1 F") + DIODES);
        for (double current : new double[] {3, -3, 0.01, 100, -0.2}) {
            double expected =
                    0.025 * Math.log(Math.abs(current) / 1e-6) + Math.abs(current) * (current > 0 ? 0.02 : 0.05);
            assertEquals(Math.copySign(expected, current), drop(cell, 1e5, current), 2e-6);
        }
    }

    @Test
    void aDiodeAcrossAResistorClampsItsDrop() {
        RunningCell cell = rested("circuit ocv + (D1 || R1) R1 = 1 Ohm D1 = 1 uA * (exp(D1.voltage / 25 mV) - 1)");
        for (double current : new double[] {-2, 0.1, 50}) {
            double expected = new BrentSolver(1e-14).solve(200, v -> v + 1e-6 * Math.expm1(v / 0.025) - current, -3, 1);
            assertEquals(expected, drop(cell, 1, current), 1e-10);
        }
    }

    @Test
    void aCapacitanceMayDependOnItsOwnVoltage() {
        RunningCell cell = rested("circuit ocv + (R1 || C1) R1 = 50 mOhm C1 = 40 F * (1 + (C1.voltage / 0.2 V)^2)");
        assertFollows(
                cell, 1, (x, current) -> new double[] {(current - x[0] / 0.05) / (40 + 1000 * x[0] * x[0])}, 5e-4);
        RunningCell falling = rested("circuit ocv + (R1 || C1) R1 = 50 mOhm C1 = 40 F / (1 + (C1.voltage / 50 mV)^2)");
        for (double current : new double[] {5, -5, 0.1, 3}) {
            assertEquals(0.05 * current, drop(falling, 1e4, current), 1e-7);
        }
    }

    @Test
    void kineticsMayDependOnTheHeatThatTheyCause() {
        RunningCell cell = rested("circuit ocv + (X || Cdl) Cdl = 10 F X = 0.5 A * T / 300 K * sinh(X.voltage / 50 mV)"
                + " state T = ambient T' = (losses * 20 K / 1 W - (T - ambient)) / 100 s");
        for (int k = 0; k < 20; k++) {
            cell.step(1e4, 10, 300);
        }
        double expected =
                new BrentSolver(1e-12).solve(200, v -> butlerVolmer(v) * (300 + 20 * 10 * v) / 300 - 10, 0, 1);
        assertEquals(expected, drop(cell, 1e4, 10), 1e-6);
    }

    @Test
    void aLinearLoopIsSolvedExactly() {
        RunningCell cell = rested("circuit ocv + (R1 || (R2 + b)) R1 = 1 Ohm R2 = 1 Ohm b = -R1.voltage / 2");
        assertEquals(2, drop(cell, 1, 3), 1e-14);
    }

    @Test
    void aDiodeHeatsTheCell() {
        RunningCell cell =
                rested("circuit ocv + X X = 0.5 A * sinh(X.voltage / 50 mV) state heat = 0 J heat' = losses");
        double drop = drop(cell, 10, 2);
        assertEquals(10 * 2 * drop, cell.states()[1], 1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "ocv + D D = -1 A * sinh(D.voltage / 1 V); true; the current of D falls as its voltage rises",
                "ocv + D D = 1 uA * (exp(D.voltage / 25 mV) - 1); false; no solution for D.voltage at current = -1 A",
                "ocv + D D = 1 mA * tanh(D.voltage / 1 V); true; no solution for D.voltage",
                "ocv + b b = b.voltage + 1 V; true; no solution for b.voltage at current = 0 A",
                "ocv || L L = 1 H; true; inductors form a loop with a source",
                "ocv + (R || (L + D)) R = 1 Ohm L = 1 H D = 1 A * sinh(D.voltage / 1 V); true; has no path but through",
                "ocv + ((D + R) || (E + R2) || (G + R3)) R = 1 Ohm R2 = R R3 = R D = 1 A * sinh(D.voltage / 1 V)"
                        + " E = 1 A * sinh(E.voltage / 1 V) G = 1 A * sinh(G.voltage / 1 V); true; cannot solve the algebraic loop"
            })
    void whatCannotBeSolvedIsNamed(String circuit, boolean isError, String message) {
        List<Problem> problems = Cells.problems("capacity = 1 Ah ocv = (3 + soc) V circuit " + circuit);
        assertEquals(1, problems.size(), problems.toString());
        assertTrue(problems.getFirst().message().contains(message), problems.toString());
        assertEquals(isError, problems.getFirst().isError());
    }
}
