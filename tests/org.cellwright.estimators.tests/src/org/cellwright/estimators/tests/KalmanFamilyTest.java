package org.cellwright.estimators.tests;

import static org.cellwright.estimators.tests.LinearCell.ROOM;
import static org.cellwright.estimators.tests.LinearCell.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cellwright.estimation.Estimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KalmanFamilyTest {
    private static final double INITIAL_SOC = 0.7;
    private static final List<LinearCell.Sample> DRIVE = LinearCell.noisy(LinearCell.drive(0.8, 3000), 0.2, 0.01);

    private static Estimator filter(String kind, String options) {
        return start(kind, DenseFilter.OPTIONS + options, INITIAL_SOC);
    }

    private static void assertFollows(Estimator generated, BiConsumer<DenseFilter, LinearCell.Sample> correction) {
        DenseFilter dense = new DenseFilter(INITIAL_SOC);
        for (LinearCell.Sample sample : DRIVE) {
            sample.feed(generated);
            dense.predict(sample);
            correction.accept(dense, sample);
            assertEquals(dense.soc(), generated.soc(), 1e-9, sample::toString);
            assertEquals(dense.sigma(), generated.socSigma(), 1e-9, sample::toString);
        }
    }

    @ParameterizedTest
    @CsvSource({"kf,''", "ekf,''", "ukf,''", "ukf, alpha = 1 kappa = 2", "hinf, theta = 0", "mekf, gain_divisor = 1"})
    void onALinearCellEachIsTheKalmanFilter(String kind, String options) {
        assertFollows(filter(kind, options), (dense, sample) -> dense.correct(sample, DenseFilter.R, 1));
    }

    @Test
    void theUnscentedFilterIsTheTextbookOneWhereTheOcvBends() {
        assertFollows(
                start(
                        LinearCell.cell(0.3) + "estimator E = ukf(C) { " + DenseFilter.OPTIONS
                                + "alpha = 0.8 beta = 3 kappa = 1 }",
                        INITIAL_SOC),
                (dense, sample) -> dense.correctUnscented(sample, 0.3, 0.8, 3));
    }

    @Test
    void theHInfinityFilterIsTheTextbookOne() {
        assertFollows(filter("hinf", "theta = 300"), (dense, sample) -> dense.correctHInfinity(sample, 300));
    }

    @Test
    void theModifiedFilterDividesItsGain() {
        assertFollows(filter("mekf", "gain_divisor = 50"), (dense, sample) -> dense.correct(sample, DenseFilter.R, 50));
    }

    @Test
    void theModifiedFiltersRecursionLagsBehindAChangedCellAndThenOvershoots() {
        // B = 1/C1 doubles from the first step on. By B(k+1) = B(k) + b(k-1) - B(k-1) the steps use 1, 2, 3, 3, 2, 1
        // times its start.
        Estimator filter = start("""
                cell C { capacity = 1000 Ah circuit ocv + (R1 || C1) ocv = 3.6 V
                    C1 = if temperature > 30 degC then 500 F else 1000 F  R1 = 1 s / C1 }
                estimator E = mekf(C)""", 0.5);
        for (int factor : new int[] {1, 2, 3, 3, 2, 1, 1}) {
            filter.step(100, 1, Double.NaN, ROOM + 10);
            assertEquals(3.6 - 0.001 * factor, filter.expectedVoltage(), 1e-12);
        }
    }

    @Test
    void theAdaptiveFilterMatchesItsNoiseToAWindow() {
        Deque<Double> window = new ArrayDeque<>(Collections.nCopies(20, DenseFilter.R));
        assertFollows(filter("aekf", "window = 20 least_voltage_noise = 2 mV"), (dense, sample) -> {
            double variance = DenseFilter.R;
            if (sample != DRIVE.getFirst()) {
                window.removeFirst();
                window.addLast(Math.pow(dense.innovation(sample), 2));
                variance = Math.max(
                        4e-6, window.stream().mapToDouble(square -> square / 20).sum() - dense.hph());
            }
            dense.correct(sample, variance, 1);
        });
    }

    @Test
    void afterItsTimeTheKalmanStartGivesWayToCounting() {
        Estimator filter = filter("kfcc", "filter_time = 60 s");
        DenseFilter dense = new DenseFilter(INITIAL_SOC);
        double time = 0;
        for (LinearCell.Sample sample : DRIVE) {
            sample.feed(filter);
            dense.predict(sample);
            if (time <= 60) {
                dense.correct(sample, DenseFilter.R, 1);
            }
            time += sample.dt();
            assertEquals(dense.soc(), filter.soc(), 1e-9);
        }
    }

    @Test
    void theParticlesApproachTheKalmanPosteriorAndFollowTheirSeed() {
        String text = "cell C { capacity = 2 Ah circuit ocv ocv = (3.2 + 0.8 * soc) V }\n"
                + "estimator E = pf(C) { voltage_noise = 20 mV initial_soc_sigma = 5 %% soc_drift = 10 %% current_noise = 0 A particles = 2000 seed = %d }";
        List<Estimator> filters =
                Stream.of(1, 1, 2).map(seed -> start(text.formatted(seed), 0.5)).toList();
        Random random = new Random(3);
        double mean = 0.5;
        double variance = 0.0025;
        for (int k = 0; k < 300; k++) {
            double voltage = 3.2 + 0.8 * 0.55 + 0.02 * random.nextGaussian();
            filters.forEach(filter -> filter.step(1, 0, voltage, ROOM));
            variance = 1 / (1 / (variance + 0.01 / 3600) + 0.64 / 0.0004);
            mean += variance * 0.8 / 0.0004 * (voltage - 3.2 - 0.8 * mean);
            assertEquals(mean, filters.getFirst().soc(), 0.25 * Math.sqrt(variance));
            assertEquals(1, filters.getFirst().socSigma() / Math.sqrt(variance), 0.15);
        }
        assertEquals(filters.get(0).soc(), filters.get(1).soc());
        assertNotEquals(filters.get(0).soc(), filters.get(2).soc());
    }

    @Test
    void recursiveLeastSquaresFindsACircuitThatTheCellMisstates() {
        Estimator filter = start(
                LinearCell.cell(0).replace("30 mOhm", "60 mOhm").replace("2000 F", "700 F")
                        + "estimator E = rls_ekf(C) { voltage_noise = 1 mV soc_drift = 3 % }",
                0.9);
        List<LinearCell.Sample> drive = LinearCell.drive(0.9, 5000);
        drive.forEach(sample -> sample.feed(filter));
        assertEquals(LinearCell.R0, filter.outputs().get("R0_Ohm"), 0.001);
        assertEquals(LinearCell.R1, filter.outputs().get("R1_Ohm"), 0.002);
        assertEquals(LinearCell.TAU, filter.outputs().get("tau1_s"), 4);
        assertEquals(drive.getLast().soc(), filter.soc(), 0.005);
    }
}
