package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.identify.internal.exchange.ConvertedModel;
import org.cellwright.identify.internal.exchange.PlettModel;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

class PlettModelTest {
    @TempDir
    Path folder;

    private static us.hebi.matlab.mat.types.Matrix matrix(int rows, double... byColumn) {
        us.hebi.matlab.mat.types.Matrix matrix = Mat5.newMatrix(rows, byColumn.length / rows);
        IntStream.range(0, byColumn.length).forEach(i -> matrix.setDouble(i, byColumn[i]));
        return matrix;
    }

    private Cell cell(ConvertedModel converted) {
        return CellFiles.parse(converted.text(), folder.resolve("a.cell"))
                .project()
                .getCells()
                .getFirst();
    }

    @Test
    void eachRcPairIsAColumnAndTimeConstantsAreMagnitudes() throws IOException {
        Struct model = Mat5.newStruct()
                .set("SOC", matrix(1, 0, 1))
                .set("OCV0", matrix(1, 3, 4))
                .set("OCVrel", matrix(1, 0.001, 0.001))
                .set("temps", matrix(1, 5, 45))
                .set("RParam", matrix(2, 0.01, 0.01, 0.02, 0.02, 0.08, 0.04))
                .set("RCParam", matrix(2, 1, 1, 2, 2, -100, 100));
        Map.of("QParam", 2.0, "etaParam", 1.0, "R0Param", 0.1, "GParam", 0.0, "MParam", 0.0, "M0Param", 0.005)
                .forEach((field, value) -> model.set(field, matrix(1, value, value)));
        Path file = folder.resolve("model.mat");
        Mat5.writeToFile(Mat5.newMatFile().addArray("model", model), file.toFile());
        Log step = Log.of("step", new double[] {0, 100}, new double[] {0, 1}, new double[2]);
        assertEquals(
                4 - 100.0 / 7200 + 0.025 + 0.005 - 0.1 - 0.01 - 0.02 - 0.06 * (1 - Math.exp(-1)),
                Simulator.of(cell(PlettModel.read(file, "A")))
                        .run(step, OptionalDouble.of(1), Progress.NONE)
                        .voltage()[1],
                1e-12);
    }

    @Test
    void thePublishedModelFollowsTheTestThatItDescribes() {
        ConvertedModel converted = PlettModel.read(Checkout.measurement("e2-plett/E2model.mat"), "E2");
        assertEquals(
                List.of("etaParam at -25 degC is -1.38, which is impossible; it is left out"), converted.notices());
        assertFalse(StateSpace.restsOnGuesses(cell(converted)));
        assertTrue(StateSpace.restsOnGuesses(
                CellFiles.library("esc").project().getCells().getFirst()));
        Simulation run = Simulator.of(cell(converted))
                .run(
                        LogFiles.read(Checkout.measurement("e2-plett/E2_DYN_35_P25.mat"))
                                .log(),
                        OptionalDouble.of(1),
                        Progress.NONE);
        // The file's own reference SOC ends at 0.023.
        assertEquals(0.023, run.soc()[run.soc().length - 1], 0.002);
        double[] residual = run.residual();
        assertEquals(
                0,
                Math.sqrt(IntStream.range(0, residual.length)
                        .filter(k -> run.soc()[k] > 0.05)
                        .mapToDouble(k -> residual[k] * residual[k])
                        .average()
                        .orElseThrow()),
                0.02);
    }

    @Test
    void aFileThatDeclaresMoreThanItHoldsIsDamaged() throws IOException {
        Path file = folder.resolve("model.mat");
        ByteBuffer bytes = ByteBuffer.allocate(184).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(124).put(new byte[] {0, 1, 'I', 'M'});
        // A cell array named "m" that declares two billion elements.
        IntStream.of(14, 48, 6, 8, 1, 0, 5, 8, Integer.MAX_VALUE, 1, 1, 1, 'm', 0)
                .forEach(bytes::putInt);
        Files.write(file, bytes.array());
        assertTrue(assertThrows(InputException.class, () -> PlettModel.read(file, "A"))
                .getMessage()
                .contains("damaged"));
    }

    @Test
    void anythingElseIsRefused() throws IOException {
        Path text = Files.writeString(folder.resolve("text.mat"), "time,current\n".repeat(50));
        assertTrue(assertThrows(InputException.class, () -> PlettModel.read(text, "A"))
                .getMessage()
                .contains("not a model of Plett's"));
    }
}
