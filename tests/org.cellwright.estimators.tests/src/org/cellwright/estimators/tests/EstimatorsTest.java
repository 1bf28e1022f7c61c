package org.cellwright.estimators.tests;

import static org.cellwright.estimators.tests.LinearCell.ROOM;
import static org.cellwright.estimators.tests.LinearCell.start;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.cellwright.estimation.Estimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatorsTest {

    @ParameterizedTest
    @CsvSource({"1, 0.5, 0", "10, 0.5, 0", "10, 0.05, 7", "1, 1.0, 3"})
    void theGeneratedEkfIsTheTextbookOne(int firstIterations, double initialSoc, int missingAtStart) {
        Estimator generated = start(
                TextbookFilter.CELL + "estimator E = ekf(Two) { " + TextbookFilter.OPTIONS + " first_iterations = "
                        + firstIterations + " }",
                initialSoc);
        TextbookFilter textbook = new TextbookFilter(initialSoc, firstIterations);
        TextbookFilter truth = new TextbookFilter(0.98, 1);
        Random random = new Random(6);
        for (int k = 0; k < 10_000; k++) {
            double dt = k % 97 == 0 ? 0 : random.nextDouble();
            double current = 1.2 + 3 * Math.sin(k / 150.0) + random.nextGaussian();
            truth.predict(dt, current);
            double voltage = k < missingAtStart || k % 50 == 49
                    ? Double.NaN
                    : truth.voltage(truth.soc(), current) + 0.008 * random.nextGaussian();
            generated.step(dt, current, voltage, ROOM);
            textbook.predict(dt, current);
            if (Double.isFinite(voltage)) {
                textbook.correct(current, voltage);
            }
            assertEquals(Math.clamp(textbook.soc(), 0, 1), generated.soc(), 1e-9, "sample " + k);
            assertEquals(textbook.sigma(), generated.socSigma(), 1e-9, "sample " + k);
        }
        assertEquals(truth.soc(), generated.soc(), 0.003);
    }

    @Test
    void aStartOnTheSteepEndOfTheOcvIsForgottenAtOnce() {
        Estimator filter = start(
                "cell C { capacity = 1 Ah circuit ocv ocv = table(soc) { 0: 2.5 V, 2 %: 3.3 V, 1: 4.28 V } } estimator E = ekf(C)",
                0);
        filter.step(0, 0, 4.08, ROOM);
        assertEquals(0.8, filter.soc(), 0.002);
    }

    @Test
    void aFullCellWhoseVoltageIsAboveTheModelsDoesNotDerailTheFilter() {
        Estimator filter = start(TextbookFilter.CELL + "estimator E = ekf(Two)", 0.5);
        TextbookFilter truth = new TextbookFilter(1, 1);
        for (int k = 0; k < 6000; k++) {
            double current = k < 1000 ? 0 : 2;
            truth.predict(0.1, current);
            filter.step(0.1, current, truth.voltage(truth.soc(), current) + 0.008, ROOM);
            // The 8 mV are worth about 0.5 % of SOC.
            assertEquals(truth.soc(), filter.soc(), 0.01, "sample " + k);
        }
    }

    @Test
    void coulombCountingIsTheIntegralOfTheCurrent() {
        Estimator counter = start(TextbookFilter.CELL + "estimator E = coulomb(Two)", 0.8);
        counter.step(1800, 1, 3.0, ROOM);
        counter.step(360, -2, Double.NaN, ROOM);
        assertEquals(0.8 - 0.25 + 0.1, counter.soc(), 1e-15);
        assertEquals(Double.NaN, counter.socSigma());
    }
}
