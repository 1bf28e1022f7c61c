package org.cellwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.language.CellFiles;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikelyStartTest {
    @TempDir
    Path folder;

    /** The cell's voltage is 3 V plus its SOC. The log is charged by half, rests, and is discharged a little. */
    @ParameterizedTest
    @CsvSource({
        "3.45, 600, 4.00, 0.50",
        "3.45, 600, 3.99, 0.49",
        "3.45, 600, 4.02, 0.50",
        "3.45, 200, 4.00, 0.45",
        "3.45, 600, 3.98, 0.45",
        "3.45, 600, 4.10, 0.45",
        "3.99, 600, 4.00, 0.99"
    })
    void onlyALongRestAtFullOverrulesTheFirstVoltage(double first, int rest, double rested, double start)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("log.csv"),
                "time_s,current_A,voltage_V\n0,0,%s\n1800,-1,4.1\n%d,0,%s\n3000,1,3.7\n"
                        .formatted(first, 1800 + rest, rested));
        Log log = LogFiles.read(file).log();
        Simulator cell = Simulator.of(CellFiles.parse(
                        "cell C { capacity = 1 Ah circuit ocv + R0 ocv = (3 + soc) V R0 = 100 mOhm }",
                        folder.resolve("c.cell"))
                .project()
                .getCells()
                .getFirst());
        assertEquals(start, cell.run(log, OptionalDouble.empty(), Progress.NONE).soc()[0], 1e-12);
        assertEquals(start, new Dataset("log", log, OptionalDouble.empty()).reference(cell, notice -> {})[0], 1e-12);
        assertEquals(first - 3, cell.socAtStart(log).orElseThrow(), 1e-12, "an estimator cannot look ahead");
    }
}
