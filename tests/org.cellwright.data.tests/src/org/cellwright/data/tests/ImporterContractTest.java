package org.cellwright.data.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellwright.core.InputException;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What this bundle does with the rows of any importer. The tests of data.formats try it on real formats. */
class ImporterContractTest {
    private static final String HEADER = "TEST\nVoltage (mV);Time (min);Current (mA);Temperature (degC)\n";

    @TempDir
    Path folder;

    private ImportedLog read(String rows) throws IOException {
        return LogFiles.read(Files.writeString(folder.resolve("log.test"), HEADER + rows));
    }

    @Test
    void columnsAreFoundByNameAndConvertedToSiWithDischargePositive() throws IOException {
        Log log = read("4100;0;0;25\n4000;1;-1500;26\n4150;2;500;27\n").log();
        assertArrayEquals(new double[] {0, 60, 120}, log.time(), 1e-12);
        assertArrayEquals(new double[] {0, 1.5, -0.5}, log.current(), 1e-12);
        assertArrayEquals(new double[] {4.1, 4, 4.15}, log.voltage(), 1e-12);
        assertArrayEquals(new double[] {298.15, 299.15, 300.15}, log.temperature(), 1e-12);
    }

    @Test
    void aDroppedRowIsReportedAndLaterSamplesKeepTheirLines() throws IOException {
        ImportedLog imported = read("4100;0;0;25\nbad\n4000;1;-1500;26\n3990;2;-1500;26\n");
        assertEquals(3, imported.log().size());
        assertTrue(imported.notices().toString().contains("with a bad checksum"), imported.notices()::toString);
        assertTrue(imported.log().place(1).endsWith(" 5"), imported.log().place(1));
    }

    @Test
    void anImporterThatThrowsIsNamed() {
        String message =
                assertThrows(InputException.class, () -> read("throw\n")).getMessage();
        assertTrue(message.contains("'semicolons'") && message.contains("on purpose"), message);
    }
}
