package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.data.ImportedLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest extends ImportFixture {
    private ImportedLog withTimes(String header, String times, String... overrides) {
        String[] cells = times.split("\\|");
        return read(
                table(header + ";Current (A);Voltage (V)", cells.length, k -> cells[k] + ";1.0;" + (4 - 0.001 * k)),
                overrides);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "Test Time ! 0|1|1|2 ! 0 1 1 2 ! kept 1 row with a repeated time (line 4)",
                "Test Time ! 10|20|0|21|30 ! 10 20 20 21 30 ! kept 1 row with a time that runs backwards",
                "Test Time ! 1|2|4|3|5 ! 1 2 4 4 5 ! kept 1 row with a time that runs backwards",
                "Test Time ! 1|2|9999|4|5|6 ! 1 2 2 4 5 6 ! leaps out of line",
                "Test Time ! 0|10|20|30|0|10|20 ! 0 10 20 30 40 50 60 ! continued the time over 1 restart",
                "Test Time ! 0|10|20|30|0|10|20|30|40 ! 0 10 20 30 40 50 60 70 80 ! continued the time over 1 restart",
                "time ! 738000.5|738000.500115741 ! 0 10 ! read 'time' in day",
                "Test Time ! 30|20|10|0 ! 0 10 20 30 ! reversed all 4 rows",
                "Test Time ! 0|1|2|3|500|501|502 ! 0 1 2 3 500 501 502 ! found 1 gap in time, of up to 497 s (line 6)",
                "Step Time ! 5|10|5|10|0|60 ! 5 10 15 20 20 80 ! added up the time over 2 restarts",
                "Step;Step Time ! 1;1|2;10|2;20 ! 1 11 21 ! added up the time over 1 restart",
                "Step;Time ! 1;0|1;10|2;0|2;20|3;0|3;30 ! 0 10 10 30 30 60 ! added up the time over 2 restarts",
                "Time ! 0|10|20|30|0|10|20|0|10 ! 0 10 20 30 30 40 50 50 60 ! added up the time over 2 restarts",
                "Time ! 23:59:50|23:59:59|00:00:08 ! 86390 86399 86408 ! 1 midnight",
                "Time ! 10:00|10:01|10:02 ! 36000 36060 36120 ! as hours and minutes",
                "Time ! 00:00|00:30|01:00 ! 0 30 60 ! as minutes and seconds",
                "Time ! 59:58.0|59:59.5|00:01.0 ! 3598 3599.5 3601 ! 1 full hour",
                "Timestamp ! 01/02/2024 23:59:00|02/02/2024 00:01:00 ! 0 120 ! took day first",
                "Timestamp ! 01/02/2024 23:59:00|01/03/2024 00:01:00 ! 0 120 ! took month first",
                "Timestamp ! 2024-01-01 00:00:30|2024-01-01 00:00:20|2024-01-01 00:00:00 ! 0 20 30 ! reversed",
                "Test Time;Date Time ! 0;2024-01-01 10:00:00|10;2024-01-01 10:00:10|20;2024-01-01 10:00:20|0;2024-01-01 11:00:20|10;2024-01-01 11:00:30 ! 0 10 20 3620 3630 ! 1 restart",
                "Test Time (s);Date Time ! 0;2024-01-01 10:00:00|10000;2024-01-01 10:00:10|20000;2024-01-01 10:00:20 ! 0 10 20 ! in ms, as the clock 'Date Time' shows, against its header",
                "Test Time;Date Time ! 0;2024-01-01 10:00:00|0.5;2024-01-01 10:30:00|1;2024-01-01 11:00:00 ! 0 1800 3600 ! in h",
                "Test Time;Date Time ! 0;2024-01-01 10:00:00|10;2024-01-01 10:00:50|20;2024-01-01 10:01:40 ! 0 10 20 ! runs 5 times as fast"
            })
    void eachOddityOfTimeHasARuleAndANotice(String header, String times, String expected, String notice) {
        ImportedLog imported = withTimes(header, times);
        assertValues(
                imported.log().time(),
                Arrays.stream(expected.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertNotice(imported, notice);
    }

    @Test
    void theTestTimeIsPreferredToATimeThatMayBeTheSteps() {
        assertValues(withTimes("Time;Total Time", "0;100|5;105|0;106").log().time(), 100, 105, 106);
    }

    @Test
    void anOptionOverridesInference() {
        String dates = "01/02/2024 00:00:00|02/02/2024 00:00:00";
        assertValues(
                withTimes("Timestamp", dates, "date_order", "month_first").log().time(), 0, 31 * 86_400);
        assertValues(withTimes("Time", "10:00|10:01", "time_unit", "s").log().time(), 600, 601);
        ImportedLog imported = withTimes(
                "Test Time;Date Time",
                "0;2024-01-01 10:00:00|1;2024-01-01 10:01:00|2;2024-01-01 10:02:00",
                "time_unit",
                "s");
        assertValues(imported.log().time(), 0, 1, 2);
        assertNotice(imported, "runs 60 times as fast");
    }

    @Test
    void aClockOfWholeMinutesOrWithAPauseDoesNotUpsetTheTime() {
        ImportedLog imported = read(table(
                "time_s,current_A,Date Time",
                400,
                k -> k + ",1,1/20/2024 " + (k < 200 ? 10 : 15) + ":0" + (k + 40) / 60));
        assertEquals(399, imported.log().duration());
        assertEquals(List.of(), imported.notices());
    }

    @Test
    void rowsThatAreInTheFileTwiceAreDropped() {
        ImportedLog imported =
                read(table("time_s,current_A", 40, k -> (k < 25 ? k : k - 10) + "," + (k < 25 ? k : k - 10) % 3));
        assertArrayEquals(
                IntStream.range(0, 30).asDoubleStream().toArray(),
                imported.log().time());
        assertNotice(imported, "dropped 10 rows found twice in the file (first at line 27)");
    }

    @Test
    void aDateThatDoesNotExistIsNoTime() {
        ImportedLog imported = withTimes("Timestamp", "2023-02-28 23:00:00|2023-02-30 00:00:00|2023-03-01 01:00:00");
        assertValues(imported.log().time(), 0, 7200);
        assertEquals(1, imported.droppedRows());
    }
}
