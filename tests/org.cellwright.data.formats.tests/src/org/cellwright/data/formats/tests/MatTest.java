package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** The files are written by another library, mfl. */
class MatTest extends ImportFixture {
    static byte[] bytes(MatFile file, int deflateLevel, ByteOrder order) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        Sink sink = Sinks.wrap(buffer).order(order);
        Mat5.newWriter(sink).setDeflateLevel(deflateLevel).writeMat(file);
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private static byte[] bytes(MatFile file) throws IOException {
        return bytes(file, 1, ByteOrder.LITTLE_ENDIAN);
    }

    private static Matrix column(MatlabType type, double... values) {
        Matrix matrix = Mat5.newMatrix(values.length, 1, type);
        IntStream.range(0, values.length).forEach(k -> matrix.setDouble(k, values[k]));
        return matrix;
    }

    private static Matrix column(double... values) {
        return column(MatlabType.Double, values);
    }

    static MatFile measurement() {
        Cell stamps = Mat5.newCell(3, 1);
        IntStream.range(0, 3).forEach(k -> stamps.set(k, Mat5.newString("3/11/2017 11:59:" + k + "0 PM")));
        Struct meas = Mat5.newStruct()
                .set("TimeStamp", stamps)
                .set("Voltage", column(MatlabType.Single, 3.75, 3.5, 3.75))
                .set("Current", column(MatlabType.Int16, 0, -300, 0))
                .set("Battery_Temp_degC", column(MatlabType.UInt8, 25, 26, 130))
                .set("Operator", Mat5.newString("abc"));
        return Mat5.newMatFile().addArray("version", Mat5.newScalar(2)).addArray("meas", meas);
    }

    @Test
    void aStructIsReadWhateverItsTypesPackingAndByteOrder() throws IOException {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            for (int level : new int[] {0, 6}) {
                Log log = read(bytes(measurement(), level, order)).log();
                assertValues(log.time(), 0, 10, 20);
                assertValues(log.current(), 0, 300, 0);
                assertValues(log.voltage(), 3.75, 3.5, 3.75);
                assertValues(log.temperature(), 298.15, 299.15, 403.15);
            }
        }
    }

    @Test
    void looseVectorsAreATable() throws IOException {
        MatFile file = Mat5.newMatFile()
                .addArray("t", column(0, 1))
                .addArray("I", column(0, 2))
                .addArray("V", column(3.7, 3.6))
                .addArray("other", column(1, 2, 3));
        assertValues(read(bytes(file)).log().current(), 0, 2);
    }

    @Test
    void aMatrixNeedsColumnNumbers() throws IOException {
        Matrix matrix = Mat5.newMatrix(5, 2);
        for (int k = 0; k < 5; k++) {
            matrix.setDouble(k, 0, k);
            matrix.setDouble(k, 1, 10 + k);
        }
        byte[] file = bytes(Mat5.newMatFile().addArray("data", matrix));
        assertSays(refusal(file), "in 'data'", "--time-column 1");
        assertValues(read(file, "time_column", "1", "current_column", "2").log().current(), 10, 11, 12, 13, 14);
    }

    @Test
    void theFirstOfSeveralTestsIsReadUnlessAnotherIsChosen() throws IOException {
        Struct tests = Mat5.newStruct();
        for (int k = 1; k <= 2; k++) {
            tests.set("script" + k, Mat5.newStruct().set("time", column(0, k)).set("current", column(0, 1)));
        }
        byte[] file = bytes(Mat5.newMatFile().addArray("DYNData", tests));
        assertEquals(1, read(file).log().duration());
        assertNotice(read(file), "'DYNData.script2'");
        assertEquals(2, read(file, "sheet", "script2").log().duration());
    }

    @Test
    void datedRecordsAreJoinedOnOneClock() throws IOException {
        Struct cycle = Mat5.newStruct(1, 2);
        for (int k = 0; k < 2; k++) {
            cycle.set("time", k, column(2009, 2, 13 + k, 23, 12, 28.5));
            cycle.set(
                    "data",
                    k,
                    Mat5.newStruct()
                            .set("Time", column(0, 5))
                            .set("Voltage_measured", column(4, 3.9))
                            .set("Current_measured", column(0, -2))
                            .set("Temperature_measured", column(24, 25)));
        }
        byte[] file = bytes(Mat5.newMatFile().addArray("B0005", Mat5.newStruct().set("cycle", cycle)));
        assertValues(read(file).log().time(), 0, 5, 86_400, 86_405);
        assertValues(read(file, "first_step", "2").log().current(), 0, 2);
    }

    @Test
    void aDamagedFileAndVersion73AreRefused() throws IOException {
        byte[] file = bytes(measurement());
        assertSays(refusal(Arrays.copyOf(file, file.length - 20)), "damaged or cut off");
        file[125] = 2;
        assertSays(refusal(file), "7.3", "'-v7'");
    }
}
