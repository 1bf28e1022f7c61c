package org.cellwright.estimators.tests;

import static org.cellwright.estimators.tests.LinearCell.ROOM;
import static org.cellwright.estimators.tests.LinearCell.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cellwright.estimation.Estimator;
import org.cellwright.testing.SimulatedCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RobustFilterTest {
    private static final SimulatedCell LFP = SimulatedCell.LFP;
    private static final String FITTED = "model_error = 4 mV  load_error = 5 %";

    private static Estimator on(SimulatedCell cell, String further, String options, double soc) {
        return start(cell.text(further) + "estimator E = robust(Model) { " + options + " }", soc);
    }

    /** Feeds the samples from an index on, asserts that each error is within the band, and returns the RMS error. */
    private static double assertInBand(
            Estimator filter, SimulatedCell cell, SimulatedCell.Samples log, double soc, int from, double offset) {
        double truth = soc;
        double squares = 0;
        for (int k = 0; k < log.time().length; k++) {
            double dt = k == 0 ? 0 : log.time()[k] - log.time()[k - 1];
            truth -= log.current()[k] * dt / 3600 / cell.ampereHours();
            if (k >= from) {
                filter.step(k == from ? 0 : dt, log.current()[k] + offset, log.voltage()[k], log.celsius()[k] + 273.15);
                assertEquals(truth, filter.soc(), 3 * filter.socSigma() + 0.001, "sample " + k);
                squares += Math.pow(filter.soc() - truth, 2);
            }
        }
        return Math.sqrt(squares / (log.time().length - from));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.3})
    void itIsTheBankOfKalmanFiltersOfItsEquations(double offsetProbability) {
        Estimator filter = start("""
                cell C { capacity = 2 Ah circuit ocv + R0 ocv = (3.2 + 0.8 * soc) V R0 = 30 mOhm model_error = 4 mV load_error = 5 %% }
                estimator E = robust(C) {
                    initial_soc_sigma = 0 %%  update_time = 0 s  current_noise = 0 A  soc_drift = 0 %%
                    offset_sigma = 100 mA  offset_drift = 0 A  offset_chance = %s
                }
                """.formatted(offsetProbability), 0.8);
        DenseBank dense = new DenseBank(0.8, offsetProbability);
        Random random = new Random(3);
        double soc = 0.8;
        for (int k = 0; k < 3000; k++) {
            double dt = k == 0 ? 0 : 0.5 + random.nextDouble();
            double current = k == 0 ? 0 : (k < 2000 ? 1 : -2) + random.nextGaussian();
            soc -= current * dt / LinearCell.CAPACITY;
            double voltage = 3.2 + LinearCell.SLOPE * soc - LinearCell.R0 * current + 0.002 * random.nextGaussian();
            filter.step(dt, current + 0.08, voltage, ROOM);
            dense.step(dt, current + 0.08, voltage);
            assertEquals(dense.mean(0), filter.soc(), 1e-7, "sample " + k);
            assertEquals(dense.socSigma(), filter.socSigma(), 1e-7, "sample " + k);
        }
        assertEquals(dense.mean(1), filter.outputs().get("current_offset_A"), 1e-6);
        assertEquals(0.08, dense.mean(1), 0.02);
    }

    @Test
    void onAnyChemistryAndSizeTheBandHoldsFromAnyStartAndWithAnOffset() {
        Random random = new Random(11);
        for (SimulatedCell cell :
                List.of(SimulatedCell.NMC.scaled(0.001, 1000), LFP.scaled(100, 0.01), SimulatedCell.LEAD_ACID)) {
            Estimator filter = on(cell, "load_error = 5 %  model_error = " + cell.ocv()[4] + " mV", "", 0.5);
            for (int round = 0; round < 20; round++) {
                filter.init(random.nextDouble(0.3, 0.9), ROOM);
                double offset = 0.065 * cell.ampereHours() * random.nextInt(-1, 2);
                int from = round % 4 == 0 ? 0 : random.nextInt(3000);
                double error = assertInBand(filter, cell, cell.drive(round), 1, from, offset);
                assertEquals(
                        0,
                        error,
                        cell.ocv() == SimulatedCell.NMC.ocv() ? 0.025 : from > 0 ? 0.1 : 0.04,
                        "round " + round);
            }
        }
    }

    @Test
    void startedOnAPlateauTheBandIsWideUntilTheKnee() {
        SimulatedCell flat =
                new SimulatedCell(new double[] {2.5, 3.08, 3.2, 3.298, 3.3, 3.302, 3.304, 3.31, 3.5}, 3, 0.015);
        Estimator filter = on(flat, FITTED, "", 0.9);
        assertInBand(filter, flat, flat.run(0.6, 5, 400, k -> 0.3, 0.001, new Random(1)), 0.6, 0, 0);
        assertTrue(filter.socSigma() > 0.08, "after a sixth of the plateau: " + filter.socSigma());
        filter.init(0.9, ROOM);
        assertInBand(filter, flat, flat.run(0.6, 5, 1300, k -> 0.3, 0.001, new Random(1)), 0.6, 0, 0);
        assertEquals(0.6 - 0.3 * 5 * 1299 / 3600, filter.soc(), 0.01);
        assertTrue(filter.socSigma() < 0.015, "on the knee: " + filter.socSigma());
    }

    @Test
    void surfaceChargeAboveTheFullVoltageIsNotTakenForAnOffset() {
        SimulatedCell.Samples log = LFP.drive(2);
        for (int k = 0; k < 150; k++) {
            log.voltage()[k] += 0.15 * Math.min(1, Math.exp((60 - k) / 30.0));
        }
        Estimator filter = on(LFP, FITTED, "", 0.5);
        assertEquals(0, assertInBand(filter, LFP, log, 1, 0, 0), 0.01);
        assertEquals(0, filter.outputs().get("current_offset_A"), 0.03);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0.5, -0.1, 0.1})
    void aStartDuringASteadyChargeOrDischargeIsAccurate(double rate) {
        SimulatedCell cell = SimulatedCell.NMC;
        double soc = rate < 0 ? 0.2 : 0.8;
        Estimator filter = on(cell, FITTED, "", 0.5);
        assertEquals(
                0,
                assertInBand(filter, cell, cell.run(soc, 1, 3500, k -> rate, 0.001, new Random(1)), soc, 1500, 0),
                0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.97, 0.95})
    void aCellThatIsNearlyFullIsNotTakenForFull(double soc) {
        SimulatedCell cell = SimulatedCell.NMC;
        Estimator filter = on(cell, "", "", 0.5);
        assertEquals(
                0,
                assertInBand(
                        filter, cell, cell.run(soc, 1, 1000, k -> k < 60 ? 0 : 1, 0.001, new Random(1)), soc, 0, 0),
                0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, -0.3})
    void afterALoadThatTheSensorMissedItFindsTheSocAtRest(double rate) {
        SimulatedCell cell = SimulatedCell.NMC;
        SimulatedCell.Samples log = cell.run(0.65, 10, 1140, k -> k > 60 && k <= 420 ? rate : 0, 0.001, new Random(1));
        Estimator filter = on(cell, "", "", 0.65);
        for (int k = 0; k < log.time().length; k++) {
            filter.step(k == 0 ? 0 : 10, 0, log.voltage()[k], ROOM);
        }
        assertEquals(0.65 - rate, filter.soc(), Math.min(0.03, 3 * filter.socSigma()));
    }

    @Test
    void outsideTheFittedTemperaturesTheBandWidensToHoldTheError() {
        SimulatedCell cold = SimulatedCell.NMC.scaled(1, 2);
        SimulatedCell.Samples log = cold.drive(5);
        Arrays.fill(log.celsius(), 0);
        String range = FITTED + "  min_fitted_temperature = 24 degC  max_fitted_temperature = 27 degC";
        assertEquals(0, assertInBand(on(SimulatedCell.NMC, range, "", 0.5), cold, log, 1, 2000, 0), 0.03);
        assertThrows(
                AssertionError.class,
                () -> assertInBand(on(SimulatedCell.NMC, FITTED, "", 0.5), cold, log, 1, 2000, 0));
    }

    @ParameterizedTest
    @CsvSource({"0.8, 1.8", "0.9, 1.2", "0.75, 1"})
    void trackingHealthFollowsAnAgedCell(double capacity, double resistance) {
        SimulatedCell aged = SimulatedCell.NMC.scaled(capacity, resistance);
        Estimator filter = on(SimulatedCell.NMC, FITTED, "track = health", 0.5);
        SimulatedCell.Samples cycles = aged.run(
                1, 2, 24_000, k -> (k / 2400 % 2 == 0 ? 0.6 : -0.6) * (1 + Math.sin(k / 20.0)), 0.001, new Random(1));
        assertEquals(0, assertInBand(filter, aged, cycles, 1, 0, 0), 0.03);
        assertEquals(capacity, filter.outputs().get("soh"), 0.02);
        assertEquals(resistance, filter.outputs().get("resistance_ratio"), 0.1 * resistance);
    }

    @Test
    void startedUnderLoadTheBandHoldsTheErrorAndNarrows() {
        List<LinearCell.Sample> drive = LinearCell.noisy(LinearCell.drive(0.95, 4000), 0.02, 0.003);
        Random random = new Random(4);
        Estimator filter = start("robust", "", 0.5);
        for (int round = 0; round < 30; round++) {
            filter.init(random.nextDouble(), ROOM);
            int first = 200 + random.nextInt(1800);
            filter.step(0, drive.get(first).current(), drive.get(first).voltage(), ROOM);
            for (LinearCell.Sample sample : drive.subList(first + 1, first + 2000)) {
                sample.feed(filter);
                assertEquals(sample.soc(), filter.soc(), 3 * filter.socSigma());
            }
            assertEquals(drive.get(first + 1999).soc(), filter.soc(), 0.004);
            assertTrue(filter.socSigma() < 0.02);
        }
    }

    @Test
    void anUnmeasuredChargeRestartsTheFilterButASpikeDoesNot() {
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
    void theInitialSocIsKeptOnAPlateauAndCorrectedOnASteepOcv() {
        String text =
                "cell C { capacity = 2 Ah circuit ocv + R0 R0 = 10 mOhm ocv = table(soc) { 0: 2.6 V, 10 %: 3.29 V, 97 %: 3.31 V, 1: 3.6 V } }\n";
        Estimator sure = start(text + "estimator E = robust(C) { initial_soc_sigma = 1 % }", 0.3);
        sure.step(0, 0, 3.305, ROOM);
        assertEquals(0.3, sure.soc(), 0.002);
        Estimator unsure = start(text + "estimator E = robust(C)", 0.5);
        unsure.step(0, 0, 3.6 - 0.29 / 6, ROOM);
        assertEquals(0.995, unsure.soc(), 0.003);
    }
}
