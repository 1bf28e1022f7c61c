package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.estimation.RunningCell;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits of simulated cells that are unlike a cylindrical NMC cell, and of logs with faults. */
class AnyCellTest {
    private static final double LFP_CAPACITY = 100 * 3600;
    private static final double HYSTERESIS = 0.018;

    private static FittedCell fit(String model, Log... logs) {
        return CellFitting.fit(
                new CellFitting.Request(
                        List.of(logs),
                        Optional.ofNullable(model),
                        Optional.empty(),
                        OptionalDouble.empty(),
                        Path.of("any.cell")),
                Progress.NONE);
    }

    private static Cell read(FittedCell fitted) {
        return CellFiles.parse(fitted.text(), Path.of("any.cell"))
                .project()
                .getCells()
                .getFirst();
    }

    private static double value(FittedCell fitted, String name) {
        return StateSpace.of(read(fitted))
                .parameter(name)
                .orElseThrow()
                .constantValue()
                .orElseThrow();
    }

    private static List<String> codes(FittedCell fitted) {
        return fitted.diagnostics().stream().map(Diagnostic::code).toList();
    }

    private static Log with(Log log, String name, double ofTime, double ofCurrent, double ofVoltage) {
        BiFunction<double[], Double, double[]> times = (values, factor) ->
                Arrays.stream(values).map(value -> value * factor).toArray();
        return Log.of(
                name,
                times.apply(log.time(), ofTime),
                times.apply(log.current(), ofCurrent),
                times.apply(log.voltage(), ofVoltage));
    }

    /** Two plateaus with a step of 35 mV at 68 %, between two knees. */
    private static double lfpOcv(double soc) {
        return 3.28
                + 0.02 * soc
                + 0.0175 * Math.tanh((soc - 0.68) / 0.025)
                - 0.6 * Math.exp(-soc / 0.03)
                + 0.2 * Math.exp((soc - 1) / 0.004);
    }

    /** From full, with one RC pair and Plett's hysteresis. The first voltage may carry a surface charge. */
    private static Log lfp(String name, double dt, int samples, DoubleUnaryOperator load, double surfaceVolts) {
        double[][] columns = new double[3][samples];
        double soc = 1;
        double drop = 0;
        double h = 0;
        for (int k = 0; k < samples; k++) {
            double current = k == 0 ? 0 : load.applyAsDouble(k * dt);
            soc -= current * dt / LFP_CAPACITY;
            drop += (0.0005 * current - drop) * -Math.expm1(-dt / 40);
            h += (-Math.signum(current) - h) * -Math.expm1(-60 * Math.abs(current) * dt / LFP_CAPACITY);
            columns[0][k] = k * dt;
            columns[1][k] = current;
            columns[2][k] =
                    lfpOcv(soc) + HYSTERESIS * h - 0.0008 * current - drop + surfaceVolts * Math.exp(-k * dt / 5);
        }
        return Log.of(name, columns[0], columns[1], columns[2]);
    }

    @Test
    void anLfpCellKeepsItsStepItsKneeAndItsHysteresis() {
        FittedCell fitted = fit(
                null,
                lfp("slow", 60, 2401, t -> t <= 72_000 ? 5 : -5, 0),
                lfp("pulses", 5, 5400, t -> t % 1500 < 360 ? 50 : 0, 0.12));
        assertEquals(List.of(), fitted.diagnostics());
        assertTrue(fitted.model().startsWith("hysteresis"), fitted.candidates()::toString);
        assertEquals(1, fitted.runs().getLast().initialSoc(), 1e-6);
        RunningCell cell = RunningCell.compile(StateSpace.of(read(fitted))).get();
        assertEquals(lfpOcv(0.75) - lfpOcv(0.6), cell.restVoltage(0.75, 298.15) - cell.restVoltage(0.6, 298.15), 0.003);
        assertEquals(lfpOcv(0.6) - lfpOcv(0.3), cell.restVoltage(0.6, 298.15) - cell.restVoltage(0.3, 298.15), 0.003);
        assertEquals(lfpOcv(1) + 0.06, cell.restVoltage(1, 298.15), 0.07, "with or without the surface charge");
        Log cycle = lfp("cycle", 5, 860, t -> t < 2700 ? 100 : -100, 0);
        double[] errors = Simulator.of(read(fitted))
                .run(cycle, OptionalDouble.of(1), Progress.NONE)
                .residual();
        Arrays.stream(errors, 100, errors.length).forEach(error -> assertEquals(0, error, 0.008));
    }

    @Test
    void aPlugInsCandidateWinsWhereItPredictsBetter() {
        Log drive = KnownCell.drive(1, 1, 4000, 0);
        double[] voltage = drive.voltage().clone();
        Arrays.setAll(voltage, k -> voltage[k] - 0.06 * Math.min(0, drive.current()[k]));
        FittedCell fitted = fit(null, KnownCell.slow(0), Log.of("directional", drive.time(), drive.current(), voltage));
        assertEquals("directional_pair", fitted.model(), fitted.candidates()::toString);
        assertEquals(0.06, value(fitted, "R0_charge") - value(fitted, "R0_discharge"), 0.01);
        assertEquals(
                List.of("directional_pair"),
                fitted.candidates().stream()
                        .filter(ModelScore::chosen)
                        .map(ModelScore::model)
                        .toList());
    }

    @Test
    void aGentleLoadThatChangesIsNoSlowTest() {
        double[] levels = new Random(1).doubles(400, 0, 0.22).toArray();
        FittedCell fitted = fit("thevenin2", KnownCell.run("gentle", 1, 5, 12_000, t -> levels[(int) t / 300], 0));
        assertEquals(0, fitted.voltageRmse(), 0.001);
        assertEquals(150, value(fitted, "tau2"), 15);
        assertFalse(fitted.notices().toString().contains("little more than guesses"), fitted.notices()::toString);
    }

    @Test
    void theStatedErrorIsThatOnDataLeftOutAndTheRangeIsRecorded() {
        Log drive = KnownCell.drive(2, 1, 4500, 0);
        double[] voltage = drive.voltage().clone();
        // An error that follows the SOC, so that the fitted OCV can take it all in.
        Arrays.setAll(voltage, k -> voltage[k] + 0.02 * Math.sin(k / 60.0));
        FittedCell fitted = fit("thevenin2", Log.of("wavy", drive.time(), drive.current(), voltage));
        assertTrue(value(fitted, "model_error") > 1.5 * fitted.voltageRmse(), fitted::text);
        DoubleSummaryStatistics current = Arrays.stream(drive.current()).summaryStatistics();
        assertEquals(current.getMax(), value(fitted, "max_fitted_current"), 0.01);
        assertEquals(current.getMin(), value(fitted, "min_fitted_current"), 0.01);
        assertEquals(298.15, value(fitted, "min_fitted_temperature"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2.4, 4.9, 60})
    void badVoltagesAreNamedAndMoveNothing(double volts) {
        Log drive = KnownCell.drive(3, 1, 4500, 0);
        IntStream.of(1000, 1001, 1002, 3000).forEach(k -> drive.voltage()[k] = volts);
        FittedCell fitted = fit("thevenin2", drive);
        assertEquals(List.of("voltage_outlier"), codes(fitted));
        assertTrue(fitted.diagnostics().getFirst().message().contains("at 1000 s"), fitted.diagnostics()::toString);
        assertEquals(8, value(fitted, "tau1"), 0.2);
    }

    @Test
    void whatAFrozenSensorWroteIsLeftOut() {
        Log drive = KnownCell.drive(4, 1, 4500, 1e-4);
        Arrays.fill(drive.voltage(), 1500, 2200, drive.voltage()[1500]);
        FittedCell fitted = fit("thevenin2", KnownCell.slow(0), drive);
        assertEquals(List.of("frozen_voltage"), codes(fitted));
        assertEquals(0, fitted.voltageRmse(), 0.001);
    }

    @Test
    void logsOfTwoCellsAreCalledThatAndTwoHalvesOfOneAreNot() {
        Log whole = KnownCell.drive(5, 1, 5300, 0);
        for (Log other : List.of(
                with(whole, "larger", 1, 2, 1),
                with(whole, "pack", 1, 1, 2),
                with(lfp("lfp", 5, 700, t -> 100, 0), "lfp", 1, 0.02, 0.97))) {
            assertEquals(List.of("different_cells"), codes(fit("rint", whole, other)), other.name());
        }
        assertEquals(List.of(), codes(fit("rint", KnownCell.drive(6, 1, 3000, 0), KnownCell.drive(7, 0.55, 2800, 0))));
    }

    @Test
    void aCycleFromFullToFullShowsTheSensorsOffset() {
        double[] pedal = new Random(8).doubles(400, -2.5, 5).toArray();
        Log profile = KnownCell.run("profile", 1, 1, 5000, t -> t < 4400 ? pedal[(int) t / 12] : 0, 0);
        double left = 1 - Arrays.stream(profile.current()).sum() / KnownCell.CAPACITY;
        int emptying = (int) Math.round(left * KnownCell.CAPACITY / 0.5);
        List<Log> scripts = List.of(
                profile,
                KnownCell.run("emptying", left, 1, emptying + 1, t -> 0.5, 0),
                KnownCell.run("recharge", 0, 5, 3000, t -> t <= 14_400 ? -0.5 : 0, 0));
        scripts.forEach(log -> Arrays.setAll(log.current(), k -> log.current()[k] == 0 ? 0 : log.current()[k] - 0.02));
        FittedCell fitted = fit("thevenin2", scripts.toArray(Log[]::new));
        assertTrue(fitted.notices().toString().contains("an offset of -20 mA"), fitted.notices()::toString);
        assertEquals(KnownCell.CAPACITY, fitted.capacity(), 0.002 * KnownCell.CAPACITY);
    }
}
