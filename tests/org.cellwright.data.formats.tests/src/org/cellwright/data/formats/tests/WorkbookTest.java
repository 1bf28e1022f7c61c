package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.formats.tests.Workbooks.Days;
import org.cellwright.data.formats.tests.Workbooks.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest extends ImportFixture {
    private static final Sheet INFO =
            new Sheet("Info", List.of(List.of("Test report"), List.of("Channel", "Start"), List.of(8, 42_000.5)));

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void theLogIsFoundAmongSheetsAndFollowedAcrossThem(String format) throws Exception {
        byte[] book = Workbooks.of(
                format,
                INFO,
                Workbooks.channel("Channel_1", 0, 3000),
                Workbooks.channel("Channel_1_2", 3000, 3500),
                Workbooks.channel("Statistics", 10, 13));
        ImportedLog imported = read(book);
        assertArrayEquals(
                IntStream.range(0, 3500).asDoubleStream().toArray(),
                imported.log().time());
        assertValues(
                imported.log().current(),
                IntStream.range(0, 3500).mapToDouble(t -> t % 2 * 2).toArray());
        assertEquals(3.6, imported.log().voltage()[3499], 1e-12);
        assertNotice(imported, "joined 'Channel_1_2'", "left out 1 other table with samples: 'Statistics'", "--sheet");
        assertValues(read(book, "sheet", "statistics").log().time(), 10, 11, 12);
        assertSays(refusal(book, "sheet", "Data"), "no sheet 'Data'", "'Info', 'Channel_1'");
        assertEquals(3500, read(gzip(book)).log().size());
        assertSays(refusal(Arrays.copyOf(book, book.length / 2)), "damaged or cut off");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void cellsShownAsTimesAreDays(String format) throws Exception {
        for (double start : new double[] {0, 45_000}) {
            Sheet sheet = new Sheet(
                    "a",
                    List.of(
                            List.of("Time", "I", "U"),
                            List.of(new Days(start), 0, "3,7"),
                            List.of(new Days(start + 1.5), 1, "3,6")));
            Log log = read(Workbooks.of(format, sheet)).log();
            assertValues(log.time(), 0, 129_600);
            assertValues(log.voltage(), 3.7, 3.6);
        }
    }

    @Test
    void anExcel97FileOfManyMegabytesHasALongerTableOfSectors() throws Exception {
        Sheet[] sheets = IntStream.range(0, 3)
                .mapToObj(k -> Workbooks.channel("s" + k, 40_000 * k, 40_000 * (k + 1)))
                .toArray(Sheet[]::new);
        byte[] book = Workbooks.of("xls", sheets);
        assertTrue(book.length > 109 * 128 * 512);
        assertEquals(119_999, read(book).log().duration());
    }

    @Test
    void whatIsNoLogIsRefusedWithItsCause() throws Exception {
        assertSays(refusal(Workbooks.of("xlsx", INFO)), "in 'Info'", "--current-column");
        assertSays(
                refusal(Workbooks.zip(Map.of("log.csv", "time_s,current_A\n0,1\n"))), "no Excel workbook", "Unpack it");
        assertSays(
                refusal(Workbooks.zip(Map.of("xl/workbook.xml", " ".repeat(70 << 20)))),
                "unpacks to more than the limit");
    }

    @Test
    void entitiesAreNotResolved() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "Current(A)");
        Map<String, String> parts = Workbooks.xlsxParts(Workbooks.channel("a", 0, 3));
        parts.compute(
                "xl/worksheets/s0.xml",
                (name, xml) ->
                        "<!DOCTYPE w [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>" + xml.replace("Current(A)", "&e;"));
        assertSays(refusal(Workbooks.zip(parts)), "damaged");
    }
}
