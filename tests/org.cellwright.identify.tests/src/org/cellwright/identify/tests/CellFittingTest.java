package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.circuit.CellValues;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CellFittingTest {
    @TempDir
    Path folder;

    private FittedCell fit(Optional<String> model, OptionalDouble capacity, Log... logs) {
        return CellFitting.fit(
                new CellFitting.Request(
                        List.of(logs), model, Optional.empty(), capacity, folder.resolve("out/my cell.cell")),
                Progress.NONE);
    }

    private FittedCell fit(Log... logs) {
        return fit(Optional.empty(), OptionalDouble.empty(), logs);
    }

    private FittedCell fit(String template, Log... logs) throws IOException {
        return fit(
                Optional.of(Files.writeString(folder.resolve("template.cell"), template)
                        .toString()),
                OptionalDouble.empty(),
                logs);
    }

    private Cell read(FittedCell fitted) {
        LoadedFile file = CellFiles.parse(fitted.text(), folder.resolve("out/my cell.cell"));
        assertEquals(List.of(), file.problems());
        return file.project().getCells().getFirst();
    }

    private static double value(Cell cell, String name, double soc) {
        return CellValues.at(
                cell.getParameters().stream()
                        .filter(parameter -> parameter.getName().equals(name))
                        .findFirst()
                        .orElseThrow(),
                soc,
                0,
                298.15);
    }

    private static double errorOnUnseenDrive(Cell cell) {
        return Simulator.of(cell)
                .run(KnownCell.drive(99, 1, 4000, 0), OptionalDouble.of(1), Progress.NONE)
                .voltageRmse();
    }

    @Test
    void aMixOfNoisyTestsGivesTheCellBack() {
        FittedCell fitted = fit(KnownCell.drive(1, 0.8, 3000, 1e-3), KnownCell.slow(1e-3), KnownCell.pulses(1e-3));
        Cell cell = read(fitted);
        assertEquals("MyCell", cell.getName());
        assertEquals("thevenin2", fitted.model());
        assertFalse(fitted.notices().toString().contains("disagrees"), fitted.notices()::toString);
        assertEquals(KnownCell.CAPACITY, fitted.capacity(), 0.01);
        assertEquals(0.8, fitted.runs().getFirst().initialSoc(), 0.001);
        assertEquals(8, value(cell, "tau1", 0), 0.16);
        assertEquals(150, value(cell, "tau2", 0), 3);
        for (double soc = 0.2; soc < 0.95; soc += 0.07) {
            assertEquals(KnownCell.ocv(soc), value(cell, "ocv", soc), 1e-3);
            assertEquals(KnownCell.r0(soc), value(cell, "R0", soc), 5e-4);
            assertEquals(0.025, value(cell, "R2", soc), 1e-3);
        }
        assertEquals(0, errorOnUnseenDrive(cell), 5e-4);
    }

    @Test
    void pulsesWhoseDischargesWereNotLoggedArePlacedByTheCounter() {
        Log whole = KnownCell.pulses(0);
        double[] counter = whole.current().clone();
        Arrays.parallelPrefix(counter, Double::sum);
        UnaryOperator<double[]> kept = column -> IntStream.range(0, column.length)
                .filter(k -> k % 1800 < 490)
                .mapToDouble(k -> column[k])
                .toArray();
        Log gappy = new Log(
                "gappy",
                kept.apply(whole.time()),
                kept.apply(whole.current()),
                kept.apply(whole.voltage()),
                Log.ABSENT,
                kept.apply(counter),
                Log.ABSENT);
        assertEquals(0, errorOnUnseenDrive(read(fit(KnownCell.slow(0), gappy))), 2e-3);
    }

    @Test
    void knotsThatTheDataDoesNotReachFollowTheirNeighbours() {
        Cell cell = read(fit(
                Optional.of("thevenin2"), OptionalDouble.of(KnownCell.CAPACITY), KnownCell.drive(2, 1, 2500, 2e-3)));
        for (double soc = 0; soc < 0.5; soc += 0.1) {
            assertEquals(KnownCell.r0(0.55), value(cell, "R0", soc), 0.005);
            assertEquals(0.025, value(cell, "R2", soc), 0.01);
        }
    }

    @Test
    void aUsersOwnModelKeepsItsTextAndGetsExactValues() throws IOException {
        Files.writeString(
                folder.resolve("base.cell"),
                "cell Base { capacity = fit(3 Ah) circuit ocv + R0 + (R1 || C1) + (R2 || C2) ocv = (3 + soc) V R0 = 1 Ohm R1 = fit(5 mOhm) C1 = fit(3 s) / R1 R2 = 25 mOhm C2 = fit(2000 F) }");
        FittedCell fitted = fit("""
                import "base.cell"
                cell Mine extends Base { // my fit(1) comment
                    ocv = (3.3 + 0.5 * soc + 0.4 * soc^3 - 0.3 * exp(-15 * soc)) V
                    R0   =   fit(30 mOhm) + fit(-5 mOhm) * soc
                }
                """, KnownCell.drive(3, 0.9, 4000, 0));
        for (String line : List.of(
                "import \"../base.cell\"",
                "// my fit(1) comment",
                "R0   =   50 mOhm + (-20 mOhm) * soc",
                "capacity = 2 Ah",
                "R1 = 15 mOhm",
                "C1 = 8 s / R1",
                "C2 = 6000 F")) {
            assertTrue(fitted.text().contains(line), line + " is not in\n" + fitted.text());
        }
    }

    @Test
    void aTableOverTwoSignalsIsWrittenAsAGrid() throws IOException {
        FittedCell fitted = fit(
                "cell Mine extends thevenin2 { R0 = fit(30 mOhm) over temperature, soc }",
                KnownCell.slow(0),
                KnownCell.drive(4, 1, 4500, 0));
        assertEquals(KnownCell.r0(0.6), value(read(fitted), "R0", 0.6), 2e-4);
    }

    @Test
    void anInstalledModelThatCannotBeCopiedLineByLineIsExtended() {
        FittedCell fitted = fit(Optional.of("one_line"), OptionalDouble.empty(), KnownCell.drive(6, 1, 5000, 0));
        assertTrue(fitted.text().contains("cell MyCell extends one_line {"), fitted.text());
        assertEquals(8, value(read(fitted), "tau1", 0), 0.16);
    }

    @Test
    void aModelThatCannotFollowALogIsSaidNotTo() {
        List<String> notices = fit(Optional.of("shepherd"), OptionalDouble.empty(), KnownCell.drive(7, 1, 5000, 0))
                .notices();
        assertTrue(notices.toString().contains("drive7 is followed poorly"), notices::toString);
    }

    @Test
    void aSlowTestAloneIsSaidNotToShowResistances() {
        FittedCell fitted = fit(KnownCell.slow(0));
        assertEquals(KnownCell.ocv(0.5), value(read(fitted), "ocv", 0.5), 0.01);
        assertTrue(fitted.notices().toString().contains("little more than guesses"), fitted.notices()::toString);
    }

    @Test
    void logsThatCannotBeFittedAreRefusedWithTheCause() {
        Log drive = KnownCell.drive(5, 1, 3000, 0);
        Log reversed = Log.of(
                "reversed",
                drive.time(),
                Arrays.stream(drive.current()).map(current -> -current).toArray(),
                drive.voltage());
        assertTrue(assertThrows(InputException.class, () -> fit(reversed))
                .getMessage()
                .contains("sign"));
        assertTrue(assertThrows(InputException.class, () -> fit(KnownCell.run("rest", 1, 1, 100, t -> 0, 0)))
                .getMessage()
                .contains("no charge moves"));
        assertTrue(
                assertThrows(InputException.class, () -> fit(Optional.of("thevenen2"), OptionalDouble.empty(), drive))
                        .getMessage()
                        .contains("Did you mean 'thevenin2'?"));
    }
}
