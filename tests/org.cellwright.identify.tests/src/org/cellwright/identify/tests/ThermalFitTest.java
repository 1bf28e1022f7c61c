package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimators;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.LoggedCurrent;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The logs come from a direct integration of a cell with one RC pair, a core and a surface, which shares no code with the product. */
class ThermalFitTest {
    private static final double AMBIENT = 283.15;
    private static final double CORE_TO_SURFACE = 2;
    private static final double SURFACE_TO_AMBIENT = 9;
    private static final double SENSOR_OFFSET = 0.5;
    private static final String CIRCUIT = """
            capacity = 3 Ah
            circuit ocv + R0 + (R1 || C1)
            ocv = (3.2 + soc) V
            R1 = 20 mOhm
            C1 = 1500 F
            """;

    @TempDir
    Path folder;

    private static Log measured(long seed, boolean withAmbient) {
        Random random = new Random(seed);
        int size = 3000;
        double[][] columns = new double[5][size];
        double soc = 0.95;
        double v1 = 0;
        double core = AMBIENT;
        double surface = AMBIENT;
        double current = 0;
        for (int k = 0; k < size; k++) {
            current = k % 40 == 20 ? (k % 1200 < 700 ? 9 * random.nextDouble() - 1 : 0) : current;
            double r0 = 0;
            for (int substep = 0; substep < 100; substep++) {
                r0 = 0.04 * Math.exp(30e3 / 8.314462618 * (1 / core - 1 / 298.15));
                double flow = (core - surface) / CORE_TO_SURFACE;
                core += 0.01 * (r0 * current * current + v1 * v1 / 0.02 - flow) / 55;
                surface += 0.01 * (flow - (surface - AMBIENT) / SURFACE_TO_AMBIENT) / 5.5;
                v1 += 0.01 * (current - v1 / 0.02) / 1500;
            }
            soc -= current / (3 * 3600);
            columns[0][k] = k;
            columns[1][k] = current;
            columns[2][k] = 3.2 + soc - v1 - r0 * current;
            columns[3][k] = surface + SENSOR_OFFSET + 0.02 * random.nextGaussian();
            columns[4][k] = AMBIENT;
        }
        return Log.of("log" + seed, columns[0], columns[1], columns[2])
                .withTemperatures(columns[3], withAmbient ? columns[4] : Log.ABSENT);
    }

    private FittedCell fit(String model, Log log) throws IOException {
        Path file = Files.writeString(folder.resolve("model.cell"), model);
        return CellFitting.fit(
                new CellFitting.Request(
                        List.of(log),
                        Optional.of(file.toString()),
                        Optional.empty(),
                        OptionalDouble.empty(),
                        folder.resolve("out.cell")),
                Progress.NONE);
    }

    private Cell cell(String text) {
        return CellFiles.parse(text, folder.resolve("out.cell"))
                .project()
                .getCells()
                .getFirst();
    }

    private static double value(FittedCell fitted, String name) {
        return fitted.values().stream()
                .filter(value -> value.name().equals(name))
                .findFirst()
                .orElseThrow()
                .entries()
                .getFirst()
                .value();
    }

    private static double socError(Cell cell, Log log) {
        EstimateSeries estimate = CompiledEstimator.of(Estimators.withDefaults("ekf", cell))
                .run(log, OptionalDouble.of(0.95), Progress.NONE);
        double[] discharged = new LoggedCurrent(log).discharged();
        return IntStream.range(0, log.size())
                .mapToDouble(k -> Math.abs(estimate.soc()[k] - 0.95 + discharged[k] / (3 * 3600)))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theConstantsAreFoundAndPredictAnotherLog(boolean withAmbient) throws IOException {
        FittedCell fitted = fit(
                "cell A extends thermal {\n" + CIRCUIT + "R0 = fit(30 mOhm) * arrhenius(fit(20 kJ/mol))\n}",
                measured(1, withAmbient));
        assertEquals(SURFACE_TO_AMBIENT, value(fitted, "surface_to_ambient"), 0.2);
        if (withAmbient) {
            assertEquals(SENSOR_OFFSET, value(fitted, "sensor_offset"), 0.15);
        }
        assertEquals(!withAmbient, fitted.notices().toString().contains("its value at the start: 10.5 degC"));
        Simulation other =
                Simulator.of(cell(fitted.text())).run(measured(2, withAmbient), OptionalDouble.of(0.95), Progress.NONE);
        assertEquals(0, other.temperatureRmse(), 0.06);
        assertEquals(0, other.voltageRmse(), 1e-3);
    }

    @Test
    void aUsersOwnModelOfOneNodeIsFittedToo() throws IOException {
        FittedCell fitted = fit("cell A {\n" + CIRCUIT + """
                R0 = 40 mOhm * arrhenius(30 kJ/mol)
                state heat = 0 J
                heat' = losses - fit(0.5 W/K) * (temperature - ambient)
                temperature = ambient + heat / fit(20 J/K)
                }""", measured(1, true));
        assertEquals(0, Simulation.temperatureRmse(fitted.runs()), 0.25);
    }

    @Test
    void withoutACellTemperatureTheConstantsStayGuesses() throws IOException {
        Log log = measured(1, true);
        FittedCell fitted = fit(
                "cell A extends thermal {\n" + CIRCUIT + "R0 = fit(30 mOhm)\n}",
                log.withTemperatures(log.ambient(), log.ambient()));
        assertEquals(20, value(fitted, "surface_to_ambient"));
        assertTrue(fitted.notices().toString().contains("thermal constants are guesses"));
        assertFalse(fitted.text().contains("sensor_temperature"));
    }

    /** Counted twice, the 10 K of self-heating would lower the resistance by a third: several points of SOC. */
    @ParameterizedTest
    @ValueSource(strings = {"", "sensor_temperature = surface + 0.5 K"})
    void estimatorsCountSelfHeatingOnce(String sensor) {
        Cell cell = cell("cell A extends thermal {\n" + CIRCUIT + """
                R0 = 40 mOhm * arrhenius(30 kJ/mol)
                core_heat_capacity = 55 J/K
                surface_heat_capacity = 5.5 J/K
                core_to_surface = 2 K/W
                surface_to_ambient = 9 K/W
                """ + sensor + "\n}");
        assertEquals(0, socError(cell, measured(3, true)), 0.003);
    }
}
