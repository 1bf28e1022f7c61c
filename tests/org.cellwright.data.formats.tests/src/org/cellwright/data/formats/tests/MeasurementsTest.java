package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasurementsTest extends ImportFixture {
    @TestFactory
    Stream<DynamicTest> everyBatteryLogGivesTheIndependentlyComputedFigures() throws IOException {
        return Files.readAllLines(Checkout.measurement("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .map(expected -> DynamicTest.dynamicTest(expected[0], () -> check(expected)));
    }

    private static void check(String[] expected) {
        Path file = Checkout.measurement(expected[0]);
        if (expected[5].equals("NA")) {
            assertSays(assertThrows(InputException.class, () -> read(file)).getMessage(), "found no current column");
            return;
        }
        Log log = read(file).log();
        DoubleSummaryStatistics voltage =
                Arrays.stream(log.voltage()).filter(Double::isFinite).summaryStatistics();
        DoubleSummaryStatistics current = Arrays.stream(log.current()).summaryStatistics();
        double[] found = {
            log.size(),
            log.duration(),
            voltage.getMin(),
            voltage.getMax(),
            Math.max(current.getMax(), 0),
            Math.max(-current.getMin(), 0)
        };
        assertEquals(!expected[3].equals("NA"), log.hasVoltage());
        for (int k = 0; k < found.length; k++) {
            if (!expected[k + 1].equals("NA")) {
                assertEquals(
                        Double.parseDouble(expected[k + 1]), found[k], k < 2 ? 6e-4 : 1e-6 * found[k], "figure " + k);
            }
        }
        assertTrue(IntStream.range(0, log.size()).allMatch(k -> log.dt(k) >= 0));
    }

    @ParameterizedTest
    @CsvSource({
        "panasonic-18650pf/25C_HPPC.mat, 2.77",
        "panasonic-18650pf/25C_1C_capacity.mat, 2.80",
        "panasonic-18650pf/25C_1C_capacity_aged.mat, 2.43"
    })
    void countersGiveThePublishedCharge(String name, double ampereHours) {
        Log log = read(Checkout.measurement(name)).log();
        assertEquals(0, log.discharged()[0]);
        assertEquals(ampereHours, log.discharged()[log.size() - 1] / 3600, 0.005);
    }

    @Test
    void aStepRangeTakesTheSlowDischargeOutOfAWorkbook() {
        Log log = read(
                        Checkout.measurement("calce-inr18650-20r/25C_low_current_OCV.xlsx"),
                        "first_step",
                        "3",
                        "last_step",
                        "3")
                .log();
        double charge = IntStream.range(0, log.size())
                .mapToDouble(k -> log.current()[k] * log.dt(k))
                .sum();
        // As pandas sums it.
        assertEquals(2.156857, charge / 3600, 1e-6);
    }

    @Test
    void stepTimesAddUpToTheTestTime() {
        Path file = Checkout.measurement("vendor-exports/neware_flat.csv");
        assertEquals(
                518_538,
                read(file, "time_column", "Time").log().duration(),
                10,
                "each of 98 steps is rounded to whole seconds");
    }

    @Test
    void plettsReferenceSocIsRead() {
        double[] soc =
                read(Checkout.measurement("e2-plett/E2_DYN_35_P25.mat")).log().soc();
        assertEquals(1, soc[0], 1e-6);
        assertEquals(0.023, soc[soc.length - 1], 0.001);
    }

    @ParameterizedTest
    @CsvSource({
        "vendor-exports/bdf_rate_test_time_bug.bdf.csv, kept 19 rows with a time that runs backwards",
        "vendor-exports/neware_flat.csv, kept 98 rows with a repeated time",
        "vendor-exports/maccor_unsigned_minutes.txt, read 'TestTime' in min",
        "vendor-exports/maccor_decimal_comma_truncated.txt, dropped 1 row",
        "lead-acid/telemetry_2017-03-25_to_04-04.csv, dropped 495 rows",
        "lead-acid/telemetry_2017-03-25_to_04-04.csv, kept 10 rows with a time that runs backwards",
        "panasonic-18650pf/25C_HPPC.mat, found 13 gaps",
        "nasa-pcoe/B0025.mat, skipped 21 of the 80 records"
    })
    void knownQuirksAreCounted(String name, String notice) {
        assertNotice(read(Checkout.measurement(name)), notice);
    }
}
