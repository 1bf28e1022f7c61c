package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.data.LogOrigin.Marker;
import org.cellwright.testing.SimulatedCell;
import org.cellwright.testing.SimulatedCell.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkersTest {

    @TempDir
    Path folder;

    private Log read(Samples samples) throws IOException {
        return LogFiles.read(Files.writeString(folder.resolve("log.csv"), samples.csv())).log();
    }

    @ParameterizedTest
    @CsvSource({"-9999, -9999 A", "999.9, 999.9 A", "-32.768, -32.768 A", "-9.999, -9.999 A", "12345, 12345 A"})
    void aRowWithAMarkerHasNoCurrent(double marker, String text) throws IOException {
        Samples steady = SimulatedCell.NMC.run(1, 1, 600, k -> 1, 0.0005, new Random(1));
        for (Samples samples : List.of(SimulatedCell.NMC.drive(1), steady)) {
            double before = samples.current()[299];
            Arrays.fill(samples.current(), 300, 303, marker);
            Log log = read(samples);
            assertEquals(List.of(new Marker("current", text, 3, "line 302")), log.origin().markers());
            assertEquals(before, log.current()[302]);
        }
    }

    @Test
    void aLongRunOfMarkersIsDroppedAndLaterRowsKeepTheirLines() throws IOException {
        Samples drive = SimulatedCell.NMC.drive(2);
        Arrays.fill(drive.current(), 1000, 1200, -9999);
        Log log = read(drive);
        assertEquals(drive.time().length - 200, log.size());
        assertEquals("line 1202", log.place(1000));
    }

    @ParameterizedTest
    @CsvSource({"65.535, 999", "-9999, -127", "9.999, 85", "-1, 327.67"})
    void voltageAndTemperatureHaveMarkersToo(double volts, double celsius) throws IOException {
        Samples drive = SimulatedCell.NMC.drive(3);
        drive.voltage()[10] = volts;
        drive.celsius()[20] = celsius;
        Log log = read(drive);
        assertEquals(List.of("line 12", "line 22"), log.origin().markers().stream().map(Marker::place).toList());
        assertTrue(Double.isNaN(log.voltage()[10]));
        assertEquals(298.15, log.temperature()[20], 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"9.999, 3, 0", "0.999, 3, 0", "9.999, 3, 0.3", "999, 300, 0.1", "0.999, 3000, 0"})
    void aTrueCurrentWithTheDigitsOfAMarkerIsKept(double amperes, double ampereHours, double otherRate) throws IOException {
        Samples pulses = SimulatedCell.NMC
                .scaled(ampereHours / 3, 3 / ampereHours)
                .run(0.9, 1, 3000, k -> k % 500 > 490 ? amperes / ampereHours : k / 100 % 2 * otherRate, 0.0005, new Random(1));
        Log log = read(pulses);
        assertEquals(List.of(), log.origin().markers());
        assertArrayEquals(pulses.current(), Arrays.stream(log.current()).map(Math::abs).toArray());
    }
}
