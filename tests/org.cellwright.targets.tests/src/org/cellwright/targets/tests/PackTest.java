package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.estimation.RunningCell;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.model.EstimatorSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackTest {
    private static final int CELLS = 19;
    private static final int SAMPLES = 1200;

    /** Reads every cell's arguments, steps, and writes. */
    private static final String MAIN = """
            static bms_pack_t pack;
            bms_real dt = 0, i = 0, v[BMS_CELLS], t[BMS_CELLS];
            for (int cell = 0; cell < BMS_CELLS; cell++) v[cell] = (bms_real) 0.7;
            bms_pack_init(&pack, v);
            for (int k = 0; k < 1200; k++) {
                for (int cell = 0; cell < BMS_CELLS; cell++) {
                    dt = (bms_real) get(), i = (bms_real) get(), v[cell] = (bms_real) get(), t[cell] = (bms_real) get();
                }
                bms_pack_step(&pack, dt, i, v, t);
            }
            for (int cell = 0; cell < BMS_CELLS; cell++) put((double) bms_pack_soc(&pack, cell));
            put((double) bms_pack_min_soc(&pack));
            put((double) bms_pack_max_soc(&pack));
            put(sizeof pack);
            put(bms_selftest());
            """;

    @TempDir
    Path folder;

    private static List<Drive> drives(EstimatorSetup setup) {
        Supplier<RunningCell> cells = RunningCell.compile(StateSpace.of(setup.getCell()));
        return IntStream.range(0, CELLS)
                .mapToObj(cell -> Drive.of(cells.get(), 0.75 + 0.01 * (cell * 7 % CELLS), 10 + cell, SAMPLES))
                .toList();
    }

    private double[] run(EstimatorSetup setup, List<Drive> drives, String flags, String... options) {
        CProject project = new CProject(folder);
        Output output = project.add("bms", Subject.of(setup), options);
        List<double[]> arguments = drives.stream().map(Drive::flat).toList();
        double[] input = IntStream.range(0, 4 * CELLS * SAMPLES)
                .mapToDouble(n -> arguments.get(n / 4 % CELLS)[n / (4 * CELLS) * 4 + n % 4])
                .toArray();
        double[] result = project.run(flags, MAIN, input);
        double[] socs = Arrays.copyOf(result, CELLS);
        assertArrayEquals(
                new double[] {
                    Arrays.stream(socs).min().orElseThrow(),
                    Arrays.stream(socs).max().orElseThrow(),
                    output.figures().get("pack_state_bytes"),
                    0
                },
                Arrays.copyOfRange(result, CELLS, result.length));
        return socs;
    }

    @ParameterizedTest
    @CsvSource({"ekf, double, 1e-9", "ekf, float, 1e-4", "ukf, double, 1e-9", "pf, double, 1e-9"})
    void eachCellGetsWhatItWouldAlone(String kind, String precision, double tolerance) {
        EstimatorSetup setup = Subjects.setup(Subjects.WARMING + "estimator E = " + kind + "(Warming)");
        List<Drive> drives = drives(setup);
        Estimator alone = Estimators.compile(setup).get();
        assertArrayEquals(
                drives.stream()
                        .mapToDouble(drive -> drive.estimatedBy(alone, 0.7)[SAMPLES - 1])
                        .toArray(),
                run(
                        setup,
                        drives,
                        precision.equals("float") ? "-O3" : CProject.SANITIZED,
                        "cells=" + CELLS,
                        "precision=" + precision),
                tolerance);
    }

    @Test
    void theMeanCellWithDifferencesFindsEveryCell() {
        EstimatorSetup setup = Subjects.benchmarkFilter();
        List<Drive> drives = drives(setup);
        assertArrayEquals(
                drives.stream()
                        .mapToDouble(drive -> drive.samples().getLast().trueSoc())
                        .toArray(),
                run(setup, drives, CProject.SANITIZED, "cells=" + CELLS, "pack=mean", "precision=float"),
                0.01);
    }

    @Test
    void oneBigCellTakesThePacksVoltage() {
        CProject project = new CProject(folder);
        project.add("bms", Subject.of(Subjects.benchmarkFilter()), "cells=12", "pack=big");
        double[] result = project.run("", """
                bms_pack_t pack;
                bms_pack_init(&pack, 0.55);
                for (int k = 0; k < 3000; k++) bms_pack_step(&pack, 1, 0, 12 * 3.95, 25);
                put(bms_pack_soc(&pack));
                put(bms_selftest());""");
        assertArrayEquals(new double[] {0.8, 0}, result, 0.005);
    }

    @Test
    void theCompilerVectorisesTheLoopThatHoldsTheFilter() {
        CProject project = new CProject(folder);
        EstimatorSetup setup = Subjects.setup(Subjects.WARMING + "estimator E = ekf(Warming)");
        List<String> lines = project.add("bms", Subject.of(setup), "cells=96", "precision=float")
                .texts()
                .get("bms.c")
                .lines()
                .toList();
        int loop = lines.indexOf("        /* Predict */");
        String report = project.execute("gcc -O3 -fopt-info-vec-optimized -c bms.c");
        assertTrue(
                report.lines()
                        .anyMatch(line -> line.startsWith("bms.c:" + loop + ":") && line.contains("loop vectorized")),
                report);
    }
}
