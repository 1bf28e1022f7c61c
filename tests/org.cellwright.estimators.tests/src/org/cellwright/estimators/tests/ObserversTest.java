package org.cellwright.estimators.tests;

import static org.cellwright.estimators.tests.LinearCell.ROOM;
import static org.cellwright.estimators.tests.LinearCell.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cellwright.core.InputException;
import org.cellwright.estimation.Estimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the linear cell, the error of each observer follows a law that can be written down. */
class ObserversTest {
    private static final double REST_AT_60 = 3.2 + 0.6 * LinearCell.SLOPE;

    @Test
    void theLookUpInvertsTheCurveWithOrWithoutTheDrop() {
        Estimator corrected = start("ocv", "", 0.1);
        Estimator plain = start("ocv", "correct_for = nothing", 0.1);
        for (LinearCell.Sample sample : LinearCell.drive(0.7, 500)) {
            sample.feed(corrected);
            sample.feed(plain);
            assertEquals(sample.soc(), corrected.soc(), 1e-9);
            assertEquals((sample.voltage() - 3.2) / LinearCell.SLOPE, plain.soc(), 1e-9);
        }
    }

    @Test
    void theLuenbergerErrorDiesWithItsTimeConstantWhateverTheSteps() {
        Estimator observer = start("luenberger", "time_constant = 200 s", 0.5);
        double time = 0;
        for (LinearCell.Sample sample : LinearCell.drive(0.8, 1000)) {
            sample.feed(observer);
            time += sample.dt();
            assertEquals(-0.3 * Math.exp(-time / 200), observer.soc() - sample.soc(), 1e-9);
        }
    }

    /** An error with the poles a and b obeys e(k+2) = (a + b) e(k+1) - a b e(k). */
    @ParameterizedTest
    @CsvSource({
        "luenberger, time_constant = 100 s other_time_constants = 10 s, 100, 10",
        "pi, time_constant = 50 s integral_time = 400 s, 50, 400"
    })
    void bothPolesAreWhereTheyWerePut(String kind, String options, double first, double second) {
        Estimator observer = start(
                LinearCell.cell(0).replace(kind.equals("pi") ? " + R0 + (R1 || C1)" : "?", "") + "estimator E = " + kind
                        + "(C) { " + options + " }",
                0.58);
        double[] errors = new double[300];
        for (int k = 0; k < errors.length; k++) {
            observer.step(2, 0, REST_AT_60, ROOM);
            errors[k] = observer.soc() - 0.6;
        }
        double a = Math.exp(-2 / first);
        double b = Math.exp(-2 / second);
        for (int k = 2; k < errors.length; k++) {
            assertEquals((a + b) * errors[k - 1] - a * b * errors[k - 2], errors[k], 1e-12);
        }
        assertTrue(Math.abs(errors[0]) > 0.01);
    }

    @Test
    void theIntegralFindsAnOffset() {
        Estimator observer = start("pi", "integral_time = 500 s", 0.9);
        LinearCell.drive(0.9, 5000)
                .forEach(sample -> sample.withSensorError(0.1, 0).feed(observer));
        assertEquals(0.1, observer.outputs().get("current_offset_A"), 0.001);
    }

    @Test
    void theSlidingModeArrivesInFiniteTimeAndChattersButNotInABoundaryLayer() {
        String options = "time_constant = 1e12 s switching_gain = 6 %/min ";
        Estimator sign = start("smo", options, 0.4995);
        Estimator layer = start("msmo", options + "boundary_layer = 8 mV", 0.595);
        for (int k = 1; k <= 200; k++) {
            sign.step(1, 0, REST_AT_60, ROOM);
            layer.step(1, 0, REST_AT_60, ROOM);
            assertEquals(k <= 100 ? 0.4995 + 0.001 * k : 0.5995 + 0.001 * (k % 2), sign.soc(), 1e-9);
            assertEquals(0.6 - 0.005 * Math.pow(0.9, k), layer.soc(), 1e-9);
        }
    }

    @Test
    void theNetworksComputeWhatTheirWeightsSay() {
        Estimator neuron = start("ann", "weights = -0.1, -0.7, -0.2, 0.05", 0.8);
        neuron.step(360, 2, 3.7, ROOM);
        assertEquals(0.8 + 0.1 * (-0.08 - 0.7 + 0.05), neuron.soc(), 1e-12);
        neuron.step(360, 0, 3.7, ROOM);
        assertEquals(0.727 + 0.1 * (-0.0727 - 0.2 + 0.05), neuron.soc(), 1e-12);

        Estimator layer = start(
                "ann",
                "network = multilayer neurons = 1 averaging_times = 10 s weights = 1, 0.03, 0.01, 0.5, 0.02, -5.5, 0.4, 0.5",
                0.1);
        layer.step(0, 0, 3.8, ROOM);
        layer.step(10, 2, 3.6, ROOM + 5);
        double kept = Math.exp(-1);
        assertEquals(
                0.5 + 0.4 * Math.tanh(3.6 + 0.06 + 0.05 + 0.5 * (3.6 + 0.2 * kept) + 0.04 * (1 - kept) - 5.5),
                layer.soc(),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "luenberger; other_time_constants = 5 s, 9 s; 2 other time constants",
                "ann; network = multilayer; cellwright train",
                "kf; linear_from = 90 % linear_to = 10 %; not below",
                "ekf; track = R7; R7"
            })
    void invalidOptionsAreRefusedWithTheReason(String kind, String options, String reason) {
        String message = assertThrows(InputException.class, () -> start(kind, options, 0.5))
                .problems()
                .toString();
        assertTrue(message.contains(reason), message);
    }
}
