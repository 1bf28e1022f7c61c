package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.exchange.ConvertedModel;
import org.cellwright.identify.internal.exchange.PybammExport;
import org.cellwright.identify.internal.exchange.TableImport;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PybammTest {
    private static final String CELL = """
            cell A {
                capacity = 2 Ah
                circuit ocv + R0 + (C1 || R1) + R_tab
                ocv = table(soc) { 0: 3 V, 0.123: 3.5 V, 1: 4.2 V }
                R0 = if current < 0 A then 30 mOhm else 20 mOhm
                R_tab = 1 mOhm
                R1 = table(temperature, soc) { 0 degC: { 0: 50 mOhm, 1: 30 mOhm }, 42 degC: { 0: 20 mOhm, 1: 10 mOhm } }
                C1 = 900 F
            }""";

    @TempDir
    Path folder;

    private Cell parse(String text) {
        return CellFiles.parse(text, folder.resolve("a.cell"))
                .project()
                .getCells()
                .getFirst();
    }

    @Test
    void tablesAscendWithTheLastAxisFastestAndComeBackAsTheSameCell() throws IOException {
        Path tables = folder.resolve("my tables");
        PybammExport.files(parse(CELL)).forEach((name, text) -> AtomicFile.writeText(tables.resolve(name), text));
        assertEquals(
                List.of("Temperature [degC],Current [A],SoC,R1 [Ohm]", "-30,-40,0,0.05", "-30,-40,0.025,0.0495"),
                Files.readAllLines(tables.resolve("r1.csv")).subList(0, 3));
        assertEquals(
                List.of("# SoC,OCV [V]", "0,3"),
                Files.readAllLines(tables.resolve("ocv.csv")).subList(0, 2));

        // Rows in any order must give the same table.
        List<String> rows = new ArrayList<>(Files.readAllLines(tables.resolve("r1.csv")));
        Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
        Files.write(tables.resolve("r1.csv"), rows);
        Cell back = parse(TableImport.read(tables, OptionalDouble.empty(), "B", folder.resolve("a.cell"))
                .text());
        Random random = new Random(2);
        Log load = new Log(
                "load",
                IntStream.range(0, 1000).mapToDouble(k -> 5.0 * k).toArray(),
                random.doubles(1000, -2, 4.5).toArray(),
                new double[1000],
                random.doubles(1000, 263, 323).toArray(),
                Log.ABSENT,
                Log.ABSENT);
        assertArrayEquals(
                Simulator.of(parse(CELL))
                        .run(load, OptionalDouble.of(0.95), Progress.NONE)
                        .voltage(),
                Simulator.of(back)
                        .run(load, OptionalDouble.of(0.95), Progress.NONE)
                        .voltage(),
                1e-9);
    }

    @Test
    void oneFileWithAColumnForEachParameterIsImported() throws IOException {
        Path file = Files.writeString(
                folder.resolve("ecm.csv"),
                "Report;;\nSOC (%);Temp (degC);Voc [V];Rs [mOhm];R_1;Tau_1 [s];Capacity [Ah]\n0;25;3;20,5;0,01;10;2\n100;25;4;20,5;0,01;10;2\n");
        ConvertedModel converted = TableImport.read(file, OptionalDouble.empty(), "A", folder.resolve("a.cell"));
        Log step = Log.of("step", new double[] {0, 10}, new double[] {0, 1}, new double[2]);
        assertEquals(
                4 - 10.0 / 7200 - 0.0205 - 0.01 * (1 - Math.exp(-1)),
                Simulator.of(CellFiles.parse(converted.text(), folder.resolve("a.cell"))
                                .project()
                                .getCells()
                                .getFirst())
                        .run(step, OptionalDouble.of(1), Progress.NONE)
                        .voltage()[1],
                1e-12);
        assertTrue(converted.notices().getFirst().startsWith("R1 has no unit"));
    }

    @ParameterizedTest
    @CsvSource({"esc,the state h", "pngv,this part of the circuit", "peukert,this dependence of capacity"})
    void whatPybammCannotExpressIsRefused(String model, String cause) {
        InputException refusal =
                assertThrows(InputException.class, () -> PybammExport.files(parse("cell A extends " + model)));
        assertTrue(refusal.getMessage().contains("cannot express " + cause), refusal.getMessage());
    }
}
