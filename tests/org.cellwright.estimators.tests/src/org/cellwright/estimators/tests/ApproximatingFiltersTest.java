package org.cellwright.estimators.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cellwright.estimation.Estimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The filters that replace the cell by a simpler one, on a cell with one pair and a bent OCV, started at 60 % for 90 %. */
class ApproximatingFiltersTest {
    private static final DoubleUnaryOperator PULSES = time -> time % 120 < 60 ? 2 : 0;
    private static final DoubleUnaryOperator STEADY = time -> 1;

    private static Estimator start(String kind, double r0, double tau) {
        return LinearCell.start(
                "cell C { capacity = 2 Ah circuit ocv + R0 + (R1 || C1) ocv = (3.4 + 0.3 * soc + 0.5 * soc^2) V R0 = "
                        + r0 + " Ohm R1 = 20 mOhm C1 = " + tau + " s / R1 } estimator E = " + kind + "(C)",
                0.6);
    }

    /** By the closed form, until 10 % at a mean of 1 A. */
    private static List<LinearCell.Sample> discharge(double tau, DoubleUnaryOperator load) {
        List<LinearCell.Sample> samples = new ArrayList<>();
        double soc = 0.9;
        double drop = 0;
        for (int k = 0; k <= 5760; k++) {
            double dt = k == 0 ? 0 : 1;
            double current = load.applyAsDouble(k);
            soc -= dt * current / LinearCell.CAPACITY;
            drop = LinearCell.R1 * current + (drop - LinearCell.R1 * current) * Math.exp(-dt / tau);
            samples.add(new LinearCell.Sample(
                    dt, current, 3.4 + 0.3 * soc + 0.5 * soc * soc - LinearCell.R0 * current - drop, soc));
        }
        return samples;
    }

    /** Returns the last error. */
    private static double assertInBand(Estimator filter, List<LinearCell.Sample> samples) {
        for (LinearCell.Sample sample : samples) {
            sample.feed(filter);
            assertEquals(sample.soc(), filter.soc(), 3 * filter.socSigma());
        }
        return filter.soc() - samples.getLast().soc();
    }

    @ParameterizedTest
    @CsvSource({"8, true", "8, false", "60, true", "200, true", "200, false"})
    void theIdentifyingFilterFindsTheSocOfAnExactCell(double tau, boolean pulses) {
        Estimator filter = start("rls_ekf", LinearCell.R0, tau);
        assertEquals(tau, filter.outputs().get("tau1_s"), 1e-3 * tau);
        assertEquals(LinearCell.R0, filter.outputs().get("R0_Ohm"), 1e-6);
        assertEquals(0, assertInBand(filter, discharge(tau, pulses ? PULSES : STEADY)), 0.005);
    }

    @Test
    void underSteadyLoadResistanceAndSocAreNotSeparableAndTheBandWidens() {
        Estimator steady = start("rls_ekf", 2 * LinearCell.R0, 30);
        assertTrue(assertInBand(steady, discharge(30, STEADY)) > 0.01);
        Estimator pulsed = start("rls_ekf", 2 * LinearCell.R0, 30);
        assertEquals(0, assertInBand(pulsed, discharge(30, PULSES)), 0.01);
        assertTrue(pulsed.socSigma() < steady.socSigma() / 3);
    }

    /** The mean error of a least-squares line is zero. That of the secant would be 0.5 * 0.8^2 / 6 V, or 6.7 points. */
    @Test
    void theLinearFilterHasNoBiasOverItsRangeAndItsBandHoldsTheLinesError() {
        Estimator filter = start("kf", LinearCell.R0, 30);
        List<LinearCell.Sample> samples = discharge(30, PULSES);
        double sum = 0;
        for (LinearCell.Sample sample : samples) {
            sum += assertInBand(filter, List.of(sample));
        }
        assertEquals(0, sum / samples.size(), 0.01);
        assertTrue(filter.socSigma() < 0.04);
    }
}
