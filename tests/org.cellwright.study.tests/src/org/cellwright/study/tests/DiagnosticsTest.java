package org.cellwright.study.tests;

import static org.cellwright.testing.SimulatedCell.LEAD_ACID;
import static org.cellwright.testing.SimulatedCell.LFP;
import static org.cellwright.testing.SimulatedCell.NMC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.language.CellFiles;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;
import org.cellwright.simulation.internal.diagnostics.FrozenSensor;
import org.cellwright.testing.Checkout;
import org.cellwright.testing.SimulatedCell;
import org.cellwright.testing.SimulatedCell.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {

    private static final Simulator MODEL = compiled(NMC.text(""));

    private static Simulator compiled(String text) {
        return Simulator.of(CellFiles.parse(text, Path.of("model.cell"))
                .project()
                .getCells()
                .getFirst());
    }

    private static Log log(Samples samples) {
        double[] kelvin = Arrays.stream(samples.celsius())
                .map(celsius -> celsius + 273.15)
                .toArray();
        return new Log("log", samples.time(), samples.current(), samples.voltage(), kelvin, Log.ABSENT, Log.ABSENT);
    }

    private static void assertOnly(String code, String words, Simulator cell, Samples samples) {
        List<Diagnostic> found = Diagnostics.of(cell, log(samples));
        assertEquals(List.of(code), found.stream().map(Diagnostic::code).toList(), found::toString);
        assertTrue(found.getFirst().message().contains(words), found::toString);
    }

    @Test
    void soundLogsRaiseNone() {
        for (SimulatedCell cell : List.of(NMC, LFP, LEAD_ACID, NMC.scaled(0.002, 1000), LFP.scaled(100, 0.02))) {
            Simulator model = compiled(cell.text(""));
            for (int seed = 0; seed < 24; seed++) {
                Log log = log(cell.anySoundLog(seed));
                assertEquals(List.of(), Diagnostics.of(model, log), "seed " + seed + " of " + cell.text(""));
                assertEquals(List.of(), Diagnostics.of(log), "seed " + seed + " of " + cell.text(""));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 2, voltage_scale, twice the cell's",
        "1, 1, 13, voltage_scale, a pack of 13 cells in series",
        "1, 1, 0.25, voltage_scale, the model is probably of a pack of 4 cells",
        "1, 1, 1000, voltage_scale, millivolts were probably read as volts",
        "1, 1, -1, voltage_scale, disconnected or reversed",
        "1, 1000, 1, current_unit, milliamperes were probably read as amperes",
        "1, 0.001, 1, current_unit, amperes were probably read as milliamperes",
        "1, -1, 1, current_sign, sign of its current is reversed",
        "1000, 1, 1, time_unit, milliseconds were probably read as seconds",
        "1, 3, 1, other_cell, divided by about 3"
    })
    void namesAWrongScale(double time, double current, double voltage, String code, String cause) {
        assertOnly(code, cause, MODEL, NMC.drive(1).scaled(time, current, voltage));
    }

    @Test
    void needsNoStepsOfCurrent() {
        Samples steady = NMC.run(1, 10, 340, k -> 1, 0.001, new Random(1));
        assertOnly("current_sign", "reversed", MODEL, steady.scaled(1, -1, 1));
        assertOnly("current_unit", "divided by 1000", MODEL, steady.scaled(1, 1000, 1));
        assertOnly("time_unit", "minutes", MODEL, steady.scaled(1 / 60.0, 1, 1));
    }

    @Test
    void namesAnotherChemistry() {
        assertOnly("other_cell", "another cell or chemistry", MODEL, LFP.drive(2));
        assertOnly("other_cell", "another cell or chemistry", compiled(LFP.text("")), NMC.drive(2));
    }

    @Test
    void aResistanceThatIsFarOffDoesNotRuleTheLogOut() {
        assertOnly(
                "resistance_mismatch",
                "moves 6 times",
                MODEL,
                NMC.scaled(1, 6).run(0.9, 1, 3000, k -> k / 30 % 2 * 0.5, 0, new Random(1)));
    }

    @ParameterizedTest
    @CsvSource({"VOLTAGE, 1000, 5460", "VOLTAGE, 3000, 3200", "CURRENT, 2000, 5460", "CURRENT, 700, 900"})
    void findsTheSamplesOfAFrozenSensor(FrozenSensor.Sensor sensor, int from, int to) {
        for (SimulatedCell cell : List.of(NMC, LFP)) {
            Samples drive = cell.drive(3);
            double[] column = sensor == FrozenSensor.Sensor.VOLTAGE ? drive.voltage() : drive.current();
            Arrays.fill(column, from, to, column[from] + 1e-4);
            assertEquals(List.of(new FrozenSensor(sensor, from, to)), FrozenSensor.find(log(drive)));
            assertOnly(
                    "frozen_" + (column == drive.voltage() ? "voltage" : "current"),
                    "from " + from + " s",
                    compiled(cell.text("")),
                    drive);
        }
    }

    @Test
    void findsAFrozenSensorWhereverItStarts() {
        for (int seed = 0; seed < 200; seed++) {
            Samples drive = (seed % 4 < 2 ? NMC : LFP).drive(seed);
            FrozenSensor.Sensor sensor = FrozenSensor.Sensor.values()[seed % 2];
            double[] column = sensor == FrozenSensor.Sensor.VOLTAGE ? drive.voltage() : drive.current();
            int from = 100 + 25 * seed;
            Arrays.fill(column, from, column.length, column[from] + 1e-4);
            assertEquals(
                    List.of(new FrozenSensor(sensor, from, column.length)),
                    FrozenSensor.find(log(drive)),
                    "seed " + seed);
        }
    }

    @Test
    void findsASensorThatFreezesUnderASteadyLoadOrNeverWorked() {
        Samples steady = NMC.run(1, 10, 340, k -> 1, 0.001, new Random(1));
        Samples voltage = steady.scaled(1, 1, 1);
        Arrays.fill(voltage.voltage(), 100, 340, voltage.voltage()[100]);
        assertOnly("frozen_voltage", "from 1000 s on", MODEL, voltage);
        Arrays.fill(steady.current(), 100, 340, 0);
        assertOnly("frozen_current", "from 1000 s on", MODEL, steady);
        Samples dead = NMC.drive(4);
        Arrays.fill(dead.voltage(), 3.7);
        assertOnly("frozen_voltage", "from 0 s on", MODEL, dead);
    }

    @Test
    void aSensorThatIsReadSeldomIsNotFrozen() {
        Samples drive = NMC.drive(5);
        Arrays.setAll(drive.voltage(), k -> drive.voltage()[k - k % 45]);
        assertEquals(List.of(), FrozenSensor.find(log(drive)));
    }

    @Test
    void namesOnlyUseThatIsWellOutsideTheFittedRange() {
        Simulator fitted = compiled(NMC.text("""
                min_fitted_current = 0 A  max_fitted_current = 4 A
                min_fitted_temperature = 24 degC  max_fitted_temperature = 27 degC
                min_fitted_soc = 15 %  max_fitted_soc = 100 %
                """));
        Samples drive = NMC.drive(6);
        Arrays.setAll(drive.celsius(), k -> 25 + 20.0 * k / 5460);
        assertEquals(List.of(), Diagnostics.of(fitted, log(drive)));
        Arrays.fill(drive.celsius(), 45);
        assertOnly("outside_fitted_range", "above 37 degC", fitted, drive);
        Arrays.fill(drive.celsius(), 0);
        assertOnly("outside_fitted_range", "below 14 degC", fitted, drive);
        assertOnly("outside_fitted_range", "above 2 A", compiled(NMC.text("max_fitted_current = 1 A")), drive);
        assertOnly("outside_fitted_range", "SOC is below 45 %", compiled(NMC.text("min_fitted_soc = 60 %")), drive);
    }

    @ParameterizedTest
    @ValueSource(strings = {"panasonic-18650pf", "lg-18650hg2", "a123-plett", "ae-nmc", "lead-acid", "vedirect"})
    void measuredLogsHaveNoFrozenSensorAndNoMarker(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Checkout.measurement(folder))) {
            files.forEach(file ->
                    assertEquals(List.of(), Diagnostics.of(LogFiles.read(file).log())));
        }
    }

    /** The model is made up, so it is far less exact than a fitted one. */
    @ParameterizedTest
    @CsvSource({
        "panasonic-18650pf/25C_US06.mat,",
        "panasonic-18650pf/0C_UDDS.mat,",
        "panasonic-18650pf/25C_HPPC.mat,",
        "panasonic-18650pf/25C_1C_charge.mat,",
        "panasonic-18650pf/25C_C20_OCV.mat,",
        "panasonic-18650pf/25C_1C_capacity_aged.mat,",
        "a123-26650/25C_udds.mat, other_cell",
        "ae-nmc/drive.csv, other_cell",
        "nissan-leaf-module/1C.csv, voltage_scale"
    })
    void tellsMeasuredLogsOfAnNmcCellFromOthers(String file, String code) {
        List<Diagnostic> found =
                Diagnostics.of(MODEL, LogFiles.read(Checkout.measurement(file)).log());
        assertEquals(
                Stream.ofNullable(code).toList(),
                found.stream().map(Diagnostic::code).toList(),
                found::toString);
    }
}
