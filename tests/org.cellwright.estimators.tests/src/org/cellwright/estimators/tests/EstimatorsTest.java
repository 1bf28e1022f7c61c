package org.cellwright.estimators.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.language.CellFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorsTest {
    private static final double ROOM = 298.15;

    private static Estimator start(String text, double soc) {
        Estimator estimator = Estimators.compile(CellFiles.parse(text, Path.of("test.cell"))
                        .project()
                        .getEstimators()
                        .getFirst())
                .get();
        estimator.init(soc, ROOM);
        return estimator;
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5, 0", "10, 0.5, 0", "10, 0.05, 7", "1, 1.0, 3"})
    void theGeneratedEkfIsTheTextbookOne(int firstIterations, double told, int missingAtStart) {
        Estimator generated = start(
                TextbookFilter.CELL + "estimator E = ekf(Two) { " + TextbookFilter.OPTIONS + " first_iterations = "
                        + firstIterations + " }",
                told);
        TextbookFilter textbook = new TextbookFilter(told, firstIterations);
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

    @ParameterizedTest
    @ValueSource(strings = {"coulomb", "ekf"})
    void wildSamplesNeverGiveAnSocOutsideItsRange(String kind) {
        Estimator estimator = start("""
                cell Ladder {
                    capacity = 2 Ah
                    circuit ((ocv + R0) || C0) + (R1 || (R2 + C2) || C1) + hysteresis
                    ocv = table(soc) { 0: 2.6 V, 0.1: 3.3 V, 0.9: 3.3 V, 1: 3.6 V }
                    R0 = 10 mOhm  C0 = 5 F  R1 = 20 mOhm  C1 = 100 F  R2 = 5 mOhm  C2 = 3000 F
                    state h = 0  h' = 50 * abs(current) / capacity * (-sign(current) - h)
                    hysteresis = 20 mV * h
                }
                estimator E = %s(Ladder)""".formatted(kind), 0.5);
        Random random = new Random(7);
        double[] steps = {0, 1e-6, 0.1, 1, 86_400};
        double[] voltages = {Double.NaN, 0, 3.3, 3.3, 60};
        for (int k = 0; k < 100_000; k++) {
            estimator.step(steps[random.nextInt(5)], 20 * random.nextGaussian(), voltages[random.nextInt(5)], ROOM);
            assertTrue(estimator.soc() >= 0 && estimator.soc() <= 1, "sample " + k + " gave " + estimator.soc());
        }
    }
}
