package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.data.LogFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest extends ImportFixture {
    private static final Log LOG = new Log(
            "log",
            new double[] {0, 1800, 3600},
            new double[] {0, 2, -0.5},
            new double[] {4.1, 3.6, Double.NaN},
            new double[] {298.15, 298.45, 273.15},
            new double[] {0, 3600, 2700},
            new double[] {1, 0.5, 0.625});

    @Test
    void plainCsvHasDischargePositive() throws IOException {
        LogFiles.write(LOG, folder.resolve("a.csv"), LogFormat.CSV);
        assertEquals("""
                time_s,current_A,voltage_V,temperature_C,discharged_Ah,soc
                0,0,4.1,25,0,1
                1800,2,3.6,25.3,1,0.5
                3600,-0.5,,0,0.75,0.625
                """, Files.readString(folder.resolve("a.csv")));
    }

    @Test
    void batteryDataFormatHasItsLabelsAndChargePositive() throws IOException {
        LogFiles.write(LOG, folder.resolve("a.bdf"), LogFormat.forName(folder.resolve("a.bdf")));
        assertEquals("""
                Test Time / s,Voltage / V,Current / A,Surface Temperature / degC,Net Capacity / Ah,SOC / 1
                0,4.1,0,25,0,1
                1800,3.6,-2,25.3,-1,0.5
                3600,,0.5,0,-0.75,0.625
                """, Files.readString(folder.resolve("a.bdf")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "a.csv.gz", "a.bdf.csv", "a.bdf.gz"})
    void whatIsWrittenReadsBackEqual(String name) {
        Path file = folder.resolve(name);
        for (Log written : List.of(LOG, Dialect.pulses(new Random(3), 5000))) {
            LogFiles.write(written, file, LogFormat.forName(file));
            Log log = read(file).log();
            assertArrayEquals(written.time(), log.time());
            assertArrayEquals(written.current(), log.current());
            assertArrayEquals(written.voltage(), log.voltage());
            assertArrayEquals(written.soc(), log.soc());
            assertValues(log.temperature(), written.temperature());
            assertValues(log.discharged(), written.discharged());
        }
    }

    @Test
    void aLoadProfileIsNoBatteryDataFormat() {
        Log profile = read("time_s,current_A\n0,1\n1,2\n").log();
        assertThrows(InputException.class, () -> LogFiles.write(profile, folder.resolve("a.bdf"), LogFormat.BDF));
        assertFalse(Files.exists(folder.resolve("a.bdf")));
    }
}
