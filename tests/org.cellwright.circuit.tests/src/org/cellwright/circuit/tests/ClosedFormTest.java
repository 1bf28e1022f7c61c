package org.cellwright.circuit.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.circuit.Equations;
import org.cellwright.model.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormTest {
    private static final double[] TIME = {0, 0, 1e-4, 0.5, 7, 60, 61, 1000};

    private static void assertVoltage(String cell, double current, DoubleUnaryOperator expected, double tolerance) {
        double[] voltage = Cells.simulate(
                        Cells.parse(cell),
                        0.9,
                        TIME,
                        DoubleStream.generate(() -> current).limit(TIME.length).toArray())
                .voltage();
        assertArrayEquals(Arrays.stream(TIME).map(expected).toArray(), voltage, tolerance);
    }

    @Test
    void anRcPairIsExactAtAnyStep() {
        assertVoltage(
                "capacity = 1.8 Ah circuit ocv + R0 + (R1 || C1) ocv = (3.56 + 0.356 * soc + 0.2827 * soc^3) V R0 = 201 mOhm R1 = 60 mOhm C1 = 933 F",
                2,
                t -> {
                    double soc = 0.9 - 2 * t / 6480;
                    return 3.56
                            + 0.356 * soc
                            + 0.2827 * Math.pow(soc, 3)
                            - 2 * 0.201
                            - 2 * 0.06 * (1 - Math.exp(-t / (0.06 * 933)));
                },
                1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, -0.3, 0})
    void hysteresisIsExactAtAnyStepAndHoldsAtRest(double current) {
        assertVoltage(
                "capacity = 1 Ah circuit ocv + hysteresis ocv = 3 V state h = 0.5 h' = 50 * abs(current) / capacity * (-sign(current) - h) hysteresis = 1 V * h",
                current,
                t -> 3
                        - Math.signum(current)
                        + (0.5 + Math.signum(current)) * Math.exp(-50 * Math.abs(current) * t / 3600),
                1e-13);
    }

    @Test
    void aCascadeOfLagsIsSteppedAsOneSystem() {
        assertVoltage(
                "capacity = 1 Ah circuit ocv + b ocv = 3 V state x = 0 V state y = 0 V x' = (1 V - x) / 10 s y' = (x - y) / 10 s b = y",
                0,
                t -> 4 - (1 + t / 10) * Math.exp(-t / 10),
                2e-5);
    }

    @Test
    void aNonlinearStateSettlesWhereItShouldDespiteLongSteps() {
        Cell cell =
                Cells.parse("capacity = 1 Ah circuit ocv + b ocv = 3 V state x = 1 x' = (8 - x^3) / 1 s b = x * 1 V");
        assertEquals(
                5,
                Cells.simulate(
                                cell,
                                0.5,
                                IntStream.range(0, 12).mapToDouble(k -> 1e5 * k).toArray(),
                                new double[12])
                        .voltage()[11],
                1e-12);
    }

    @Test
    void theEquationsReadLikeATextbook() {
        List<String> lines = Equations.describe(
                        Cells.parse(
                                "capacity = 1 Ah circuit ocv + R0 + (R1 || C1) ocv = (3 + soc) V R0 = 1 Ohm R1 = 1 Ohm tau = 9 s C1 = tau / R1"))
                .stream()
                .flatMap(section -> section.lines().stream())
                .toList();
        for (String expected : List.of(
                "voltage = ocv - v_C1 - R0 * current",
                "v_C1' = (current - v_C1 / R1) / C1",
                "v_C1_next = v_C1_decay * v_C1 + (1 - v_C1_decay) * (current * R1)",
                "    v_C1_decay = exp(-dt / tau)")) {
            assertTrue(lines.contains(expected), expected + " is not in " + lines);
        }
    }
}
