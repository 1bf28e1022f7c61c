package org.cellwright.circuit.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Symbol;
import org.junit.jupiter.api.Test;

class RandomCircuitTest {
    @Test
    void everyPossibleCircuitAgreesWithNodalAnalysisAndEveryOtherIsRefused() {
        Random random = new Random(3);
        double[] time = {0, 0.1, 1.1, 8, 30, 31, 90};
        double[] current = {0, 2, -1, 3, 0, 1.5, -0.5};
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            Netlist circuit = new Netlist(random);
            if (circuit.hasSourceInLosslessLoop()) {
                assertTrue(
                        Cells.problems(circuit.text()).getFirst().message().startsWith("impossible circuit"),
                        circuit.text());
                refused++;
                continue;
            }
            Simulation run = Cells.simulate(Cells.parse(circuit.text()), 0.7, time, current);
            double[][] coarse = circuit.simulate(0.7, time, current, 400);
            double[][] fine = circuit.simulate(0.7, time, current, 800);
            for (int k = 0; k < time.length; k++) {
                // Richardson's extrapolation removes the first-order error of backward Euler.
                assertEquals(2 * fine[0][k] - coarse[0][k], run.voltage()[k], 1e-5, circuit.text());
                assertEquals(2 * fine[1][k] - coarse[1][k], run.soc()[k], 1e-6, circuit.text());
            }
        }
        assertTrue(refused > 5 && refused < 75, refused + " were refused");
    }

    @Test
    void circuitsWithInductorsAgreeWithNodalAnalysis() {
        Random random = new Random(7);
        double[] time = {0, 0.5, 1.5, 6, 10, 11, 20};
        double[] current = {0, 2, -1, 3, 0, 1.5, -0.5};
        Stream.generate(() -> new Netlist(random, "RRRRCCLLLL"))
                .filter(circuit -> !circuit.hasSourceInLoopOf("oVCL"))
                .limit(50)
                .forEach(circuit -> {
                    Simulation run = Cells.simulate(Cells.parse(circuit.text()), 0.7, time, current);
                    double[][] coarse = circuit.simulate(0.7, time, current, 400);
                    double[][] fine = circuit.simulate(0.7, time, current, 800);
                    for (int k = 0; k < time.length; k++) {
                        assertEquals(2 * fine[0][k] - coarse[0][k], run.voltage()[k], 3e-5, circuit.text());
                    }
                });
    }

    @Test
    void noStepMakesACircuitAtOpenTerminalsGrow() {
        Random random = new Random(4);
        double[] time = {0, 20, 20, 20.000001, 21, 1e3, 1e5, 1e7};
        double[] current = {0, 5, 0, 0, 0, 0, 0, 0};
        Stream.generate(() -> new Netlist(random))
                .filter(circuit -> !circuit.hasSourceInLosslessLoop())
                .limit(40)
                .forEach(circuit -> {
                    // All sources together have under 12 V, and the pulse leaves at most 1 V on each capacitor.
                    for (double voltage : Cells.simulate(Cells.parse(circuit.text()), 0.7, time, current)
                            .voltage()) {
                        assertTrue(Math.abs(voltage) < 30, circuit.text());
                    }
                });
    }

    @Test
    void jacobiansAgreeWithFiniteDifferences() {
        Random random = new Random(5);
        Stream.generate(() -> new Netlist(random))
                .filter(circuit -> !circuit.hasSourceInLosslessLoop())
                .limit(25)
                .forEach(circuit -> {
                    String text = circuit.text()
                            .replace(
                                    "(3 + soc) V",
                                    "table(soc) cubic { 0 %: 3 V, 30 %: 3.5 V, 80 %: 3.8 V, 100 %: 4.2 V } + 20 mV * h state h = 0 h' = abs(current) / 50 As * (tanh(current / 1 A) - h)")
                            .replace(" Ohm", " Ohm * exp(soc - 0.1 * current / 1 A)")
                            .replace(" F", " F * table(soc) { 0: 1, 0.5: 2, 1: 1.5 }");
                    StateSpace model = StateSpace.of(Cells.parse(text));
                    Matrix values =
                            Matrix.column(Stream.concat(model.next().entries().stream(), Stream.of(model.voltage()))
                                    .toList());
                    Matrix variables =
                            Matrix.column(Stream.concat(model.states().entries().stream(), Stream.of(Signals.CURRENT))
                                    .toList());
                    Map<Symbol, Double> point = new HashMap<>(Map.of(Signals.DT, 3.0, Signals.TEMPERATURE, 300.0));
                    variables
                            .entries()
                            .forEach(variable -> point.put((Symbol) variable, 0.1 + 0.8 * random.nextDouble()));
                    Matrix jacobian = values.jacobian(variables);
                    for (int j = 0; j < variables.rows(); j++) {
                        for (int i = 0; i < values.rows(); i++) {
                            double expected = (shifted(values.get(i), point, variables.get(j), 1e-6)
                                            - shifted(values.get(i), point, variables.get(j), -1e-6))
                                    / 2e-6;
                            assertEquals(
                                    expected,
                                    jacobian.get(i, j).valueAt(point).orElseThrow(),
                                    1e-7 * (1 + Math.abs(expected)),
                                    text);
                        }
                    }
                });
    }

    private static double shifted(Expr value, Map<Symbol, Double> point, Expr variable, double shift) {
        Map<Symbol, Double> moved = new HashMap<>(point);
        moved.merge((Symbol) variable, shift, Double::sum);
        return value.valueAt(moved).orElseThrow();
    }
}
