package org.cellwright.estimators.tests;

import static org.cellwright.estimators.tests.Rig.ROOM;
import static org.cellwright.estimators.tests.Rig.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.cellwright.estimation.Estimator;
import org.junit.jupiter.api.Test;

class RobustFilterTest {
    /** The manual's equations for the linear cell, started full. The states: SOC, the pair's drop, offset, and three errors. */
    private static final class Dense {
        private static final double VOLTS = 0.004;
        private static final double SHARE = 0.05;

        private RealVector x = new ArrayRealVector(new double[] {1, 0, 0, 0, 0, 0});
        private RealMatrix p;
        private RealVector h;
        private double noise;
        private double slow;
        private double previous;
        private double logLikelihood;
        private boolean first = true;

        Dense(double offsetSigma) {
            double lasting = Math.pow(0.7 * SHARE, 2);
            p = MatrixUtils.createRealDiagonalMatrix(
                    new double[] {4e-6, 0, offsetSigma * offsetSigma, VOLTS * VOLTS, lasting, lasting});
        }

        void step(Rig.Sample sample) {
            predict(sample);
            double eta = -x.getEntry(1) - Rig.R0 * (sample.current() - x.getEntry(2));
            slow += (eta - slow) * (1 - Math.exp(-sample.dt() / 300));
            double scale = 1 + 4 * Math.exp(-x.getEntry(0) / 0.2);
            h = new ArrayRealVector(new double[] {Rig.SLOPE, -1, Rig.R0, scale, scale * eta, scale * slow});
            noise = scale
                    * scale
                    * (0.5625 * (VOLTS * VOLTS + Math.pow(SHARE * eta, 2)) + Math.pow(SHARE * (eta - slow), 2));
            noise = first ? noise : noise * (1 + 30 / Math.max(1e-4, sample.dt())) + Math.pow(eta - previous, 2);
            correct(sample);
        }

        /** With the slopes and the noise that another has just used, so that their likelihoods can be compared. */
        void stepLike(Dense other, Rig.Sample sample) {
            predict(sample);
            h = other.h;
            noise = other.noise;
            correct(sample);
        }

        private void correct(Rig.Sample sample) {
            double variance = h.dotProduct(p.operate(h)) + noise;
            double innovation = sample.voltage() - (3.2 - Rig.R0 * sample.current() + h.dotProduct(x));
            RealVector gain = p.operate(h).mapDivide(variance);
            x = x.add(gain.mapMultiply(innovation));
            p = p.subtract(gain.outerProduct(gain).scalarMultiply(variance));
            logLikelihood -= (innovation * innovation / variance + Math.log(variance)) / 2;
            previous = -x.getEntry(1) - Rig.R0 * (sample.current() - x.getEntry(2));
            first = false;
        }

        private void predict(Rig.Sample sample) {
            double decay = Math.exp(-sample.dt() / Rig.TAU);
            double travel = Math.abs(sample.current()) * sample.dt() / Rig.CAPACITY;
            double kept = Math.exp(-travel / 0.15 - sample.dt() / 20_000);
            RealVector b =
                    new ArrayRealVector(new double[] {-sample.dt() / Rig.CAPACITY, (1 - decay) * Rig.R1, 0, 0, 0, 0});
            RealMatrix a = MatrixUtils.createRealDiagonalMatrix(new double[] {1, decay, 1, kept, kept, kept});
            a.setColumnVector(2, a.getColumnVector(2).subtract(b));
            double lasting = Math.pow(0.7 * SHARE, 2) * (1 - kept * kept);
            x = a.operate(x).add(b.mapMultiply(sample.current()));
            p = a.multiply(p).multiply(a.transpose()).add(MatrixUtils.createRealDiagonalMatrix(new double[] {
                1e-6 * travel, 0, 0, VOLTS * VOLTS * (1 - kept * kept), lasting, lasting
            }));
        }
    }

    private static final String PLAIN =
            "voltage_noise = 4 mV overpotential_noise = 5 % current_noise = 0 A soc_drift = 0 % offset_sigma = 100 mA offset_drift = 0 A ";

    private static List<Rig.Sample> fromFull(double offset) {
        List<Rig.Sample> drive = new ArrayList<>(Rig.drive(1, 4000).stream()
                .map(sample -> sample.misread(offset, 0))
                .toList());
        drive.set(0, new Rig.Sample(0, 0, 4, 1));
        return drive;
    }

    @Test
    void sureOfAnOffsetItIsTheKalmanFilterOfItsEquations() {
        Estimator filter = start("robust", PLAIN + "offset_chance = 100 %", 1);
        Dense dense = new Dense(0.1);
        for (Rig.Sample sample : fromFull(0.1)) {
            sample.feed(filter);
            dense.step(sample);
            assertEquals(dense.x.getEntry(0), filter.soc(), 1e-9, sample::toString);
            assertEquals(Math.sqrt(dense.p.getEntry(0, 0)), filter.socSigma(), 1e-9);
        }
    }

    @Test
    void unsureItIsABankOfTwoFiltersWeighedByTheirLikelihoods() {
        Estimator filter = start("robust", PLAIN + "offset_chance = 30 %", 1);
        Dense with = new Dense(0.1);
        Dense without = new Dense(0);
        double widestGap = 0;
        for (Rig.Sample sample : fromFull(0.06)) {
            sample.feed(filter);
            with.step(sample);
            without.stepLike(with, sample);
            double chance = 1 / (1 + 0.7 / 0.3 * Math.exp(without.logLikelihood - with.logLikelihood));
            double gap = with.x.getEntry(0) - without.x.getEntry(0);
            widestGap = Math.max(widestGap, Math.abs(gap));
            // The filter's noise follows the overpotential of the mean, not that of the first.
            assertEquals(without.x.getEntry(0) + chance * gap, filter.soc(), 2e-4, sample::toString);
        }
        assertTrue(widestGap > 0.01);
    }

    @Test
    void joiningUnderLoadItsBandHoldsTheErrorAndNarrows() {
        List<Rig.Sample> drive = Rig.noisy(Rig.drive(0.95, 4000), 0.02, 0.003);
        Random random = new Random(4);
        Estimator filter = start("robust", "", 0.5);
        for (int round = 0; round < 30; round++) {
            filter.init(random.nextDouble(), ROOM);
            int first = 200 + random.nextInt(1800);
            filter.step(0, drive.get(first).current(), drive.get(first).voltage(), ROOM);
            for (Rig.Sample sample : drive.subList(first + 1, first + 2000)) {
                sample.feed(filter);
                assertEquals(sample.soc(), filter.soc(), 3 * filter.socSigma());
            }
            assertEquals(drive.get(first + 1999).soc(), filter.soc(), 0.003);
            assertTrue(filter.socSigma() < 0.02);
        }
    }

    @Test
    void aChargeThatItDidNotSeeMakesItStartAgainButASpikeDoesNot() {
        Estimator filter = start("robust", "voltage_noise = 4 mV", 0.5);
        for (int k = 0; k < 3600; k++) {
            filter.step(1, 0, k == 3000 ? 4.4 : 3.52, ROOM);
            assertEquals(0.4, filter.soc(), 0.003);
        }
        for (int k = 0; k < 120; k++) {
            filter.step(1, 0, 3.92, ROOM);
        }
        assertEquals(0.9, filter.soc(), 0.01);
    }

    @Test
    void onAPlateauItKeepsWhatItWasToldAndAtTheSteepEndItDoesNot() {
        String text =
                "cell C { capacity = 2 Ah circuit ocv + R0 R0 = 10 mOhm ocv = table(soc) { 0: 2.6 V, 10 %: 3.29 V, 97 %: 3.31 V, 1: 3.6 V } }\n";
        Estimator sure = start(text + "estimator E = robust(C) { initial_soc_sigma = 1 % }", 0.3);
        sure.step(0, 0, 3.305, ROOM);
        assertEquals(0.3, sure.soc(), 0.002);
        Estimator unsure = start(text + "estimator E = robust(C)", 0.5);
        unsure.step(0, 0, 3.6 - 0.29 / 6, ROOM);
        assertEquals(0.995, unsure.soc(), 0.002);
    }
}
