package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cellwright.core.InputException;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest extends ImportFixture {
    private static final String PLAIN = "time_s,current_A,voltage_V\n";

    /** Each file is a rest at 3.7 V, then 10 s later a discharge of 1.5 A at 3.6 V. A slash and an n part its lines. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sep=;/ntime_s;current_A;voltage_V/n0;0;3,7/n10;1,5;3,6",
                "Step,Status,Timestamp,Program Duration#s,Voltage#V,Current#A/n1,PAU,2024-01-05 10:00:00+01:00,0,3.7,0/n2,DCH,2024-01-05 10:00:10+01:00,10,3.6,-1.5",
                "Record Index,Status,Step,Cur(mA),Voltage(V),Relative Time(h:min:s.ms),Absolute Time/n1,Rest,1,0,3.7,0:00:00.000,2024-01-05 10:00:00/n2,CC_DChg,1,-1500,3.6,0:00:10.000,2024-01-05 10:00:10",
                "Rec#\tCyc#\tStep\tTestTime\tStepTime\tmAmps\tVolts\tState\tES/n1\t0\t1\t  0d 00:00:00.00\t  0d 00:00:00.00\t0\t3.7\tR\t0/n2\t0\t2\t  0d 00:00:10.00\t  0d 00:00:10.00\t1500\t3.6\tD\t0",
                "\"Total Time, S\",\"Current, A\",\"Voltage, V\",Mode/n0,0,3.7,REST/n10,-1.5,3.6,DCHG",
                "Total Time (Seconds),Step Time (Seconds),Voltage (mV),Current (mA)/n0,0,3700,0/n10,1,3600,-1500",
                "CURVE\tTABLE/n\tPt\tT\tVf\tIm/n\t#\ts\tV vs. Ref.\tA/n\t0\t0\t3.7\t0/n\t1\t10\t3.6\t-1.5",
                "Time (s);WE(1).Current (A);WE(1).Potential (V)/n0;0;3.7/n10;-1.5;3.6",
                "time/s\tcontrol/mA\t<Ewe>/V\t<I>/mA/n0\t0\t3.7\t0/n10\t-9\t3.6\t-1500",
                "\u603b\u65f6\u95f4,\u7535\u6d41(mA),\u7535\u538b(V)/n0:00:00,0,3.7/n0:00:10,-1500,3.6",
                "time,current,voltage/n0 s,0 A,3.7V/n10 s,1500 mA,3600 mV",
                "time,current,voltage/n0,\uff10,3.7/n10,(1.5),3.6",
                "time,current,voltage/n0,0,3.7/n10,1.5-,3.6",
                "Time,Current,Voltage/n,mA,/n0,0,3.7/n10,1500,3.6",
                "millis,mV,mA/n0,3700,0/n10000,3600,1500",
                "t,T,V,I/n0,25,3.7,0/n10,26,3.6,1.5",
                "Timestamp,T,V,I/n1700000000000,25,3.7,0/n1700000010000,26,3.6,1.5",
                "Date,Time,Vbat,IbatmA/n2024-02-29,23:59:55,3.7,0/n2024-03-01,00:00:05,3.6,1500",
                "when,volts,amps/n2024-10-27T02:59:55+02:00,3.7,0/n2024-10-27T02:00:05+01:00,3.6,1.5",
                "Date_Time,Current,Voltage/n45000.5,0,3.7/n45000.500115741,1.5,3.6",
                "# time current voltage/n0 0 3.7/n10 1.5 3.6",
                "  Test Time (s)   Current (A)   Voltage (V)/n    0.0   0.0   3.7/n   10.0   1.5   3.6",
                "Timestamp Current [A] Voltage [V]/n2024-01-05 10:00:00 0 3,7/n2024-01-05 10:00:10 1,5 3,6",
                "\"time_s,current_A,voltage_V\"/n\"0,0,3.7\"/n\"10,1.5,3.6\"",
                "time_s,current_A,voltage_V/n0,0,=\"3.7\"/n10,1.5,=\"3.6\"",
                "\"a stray quote/ntime_s,current_A,voltage_V,note/n0,0,3.7,\"open/n10,1.5,3.6,\"shut\"",
                ",time_s,current_A,voltage_V/n0,0,0,3.7/n1,10,1.5,3.6",
                "Time (s);Current (\u00b5A);Voltage (mV)/n0;0;3.700,0/n10;\u22121.500.000,0;3.600,0",
                "Time (s),Current (mA),Voltage (mV)/n0.0,0,\"3,700\"/n10.0,\"1,500\",\"3,600\"",
                "Cycle ID,Cap_Chg(mAh),Cap_DChg(mAh)/n,Step ID,Step Name,Step Time/n,,Record ID,Time(h:min:s.ms),Voltage(V),Current(mA)/n1,5,5/n,1,Rest,0:00:00:000/n,,1,0:00:00:000,3.7,0/n,2,CC_DChg,0:00:10:000/n,,2,0:00:10:000,3.6,-1500"
            })
    void otherLayoutsGiveTheSameLog(String file) {
        ImportedLog imported = read(file.replace("/n", "\n"));
        assertValues(imported.log().time(), 0, 10);
        assertValues(imported.log().current(), 0, 1.5);
        assertValues(imported.log().voltage(), 3.7, 3.6);
        assertEquals(0, imported.droppedRows());
    }

    @Test
    void aCleanFileGivesNoNotice() {
        ImportedLog imported = read("time_s,current_A,voltage_V,temperature_C,soc\n0,0,3.7,25,1\n1,2,3.6,26,0.9\n");
        assertEquals(List.of(), imported.notices());
        assertValues(imported.log().temperature(), 298.15, 299.15);
        assertValues(imported.log().soc(), 1, 0.9);
        assertEquals(
                new ImportedLog.Column("current", "current_A", "A", "current_column", "current_unit"),
                imported.columns().get(1));
    }

    @Test
    void aCommentBelowTheHeaderIsNoRowOfUnits() {
        assertEquals(
                List.of("time_s", "current_A", "voltage_V"),
                read(PLAIN + "# start\n0,1,3.7\n").headers());
    }

    @Test
    void aChineseCodePageIsRecognised() {
        String text = "\u65f6\u95f4(s),\u7535\u6d41(A),\u7535\u538b(V)\n0,0,3.7\n1,-2,3.6\n";
        assertValues(
                read(text.getBytes(java.nio.charset.Charset.forName("GBK")))
                        .log()
                        .current(),
                0,
                2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "IBM850", "GBK", "EUC-KR", "Shift_JIS"})
    void aDegreeSignInAnyCodePageIsUnderstood(String charset) {
        String text = "time_s,current_A,Temperature (\u00b0F)\n0,0,77\n";
        assertValues(
                read(text.getBytes(java.nio.charset.Charset.forName(charset)))
                        .log()
                        .temperature(),
                298.15);
    }

    @Test
    void aHeaderIsFoundBelowALongPreamble() {
        String preamble =
                table("EC-Lab ASCII FILE", 9000, k -> "Loop " + k + " from point number " + k + " to " + (k + 1));
        assertEquals(
                2,
                read(preamble + "time/s\tEwe/V\tI/mA\n0\t3.7\t0\n1\t3.6\t-1\n")
                        .log()
                        .size());
    }

    @Test
    void aLastLineThatIsCutOffIsDropped() {
        String whole = table(PLAIN.strip(), 12, k -> k + ",1.000,3.712");
        for (String end : List.of("12", "12,1.0", "12,1.000,", "12,1.000,3", "12,1.000,3.7")) {
            ImportedLog imported = read(whole + end);
            assertEquals(12, imported.log().size(), end);
            assertNotice(imported, "dropped 1 row cut off at the end of the file (line 14)");
        }
        assertEquals(13, read(whole + "12,1.000,3.712").log().size());
        assertEquals(12, read(whole + "\0".repeat(5000)).log().size());
    }

    @Test
    void rowsThatAreMisalignedOrHoldNoSampleAreDroppedAndCounted() {
        String rows = table("", 30, k -> k + ",1,3.7");
        ImportedLog imported = read(PLAIN + rows + "30,1,5,3.7\n31,3.7\n" + PLAIN + ",1,3.7\n32,1,3.7\n");
        assertEquals(31, imported.log().size());
        assertEquals(4, imported.droppedRows());
        assertNotice(
                imported,
                "more cells than the header (line 33)",
                "fewer cells than the header (line 34)",
                "repeated header",
                "without a time (line 36)");
    }

    @Test
    void aCellThatIsNoNumberIsMissingAndIsQuoted() {
        ImportedLog imported = read(PLAIN + "0,1,3.7\n1,2,oops\n2,,3.5\n3,4,9.9e37\n4,4,3.4\n");
        assertValues(imported.log().current(), 1, 2, 2, 4, 4);
        assertValues(imported.log().voltage(), 3.7, Double.NaN, 3.5, Double.NaN, 3.4);
        assertNotice(imported, "'oops' at line 3", "kept 1 row without a current", "kept 2 rows without a voltage");
    }

    @Test
    void aCurrentIsNotHeldForLong() {
        ImportedLog imported = read(table(PLAIN.strip(), 40, k -> k + (k < 20 ? ",1,3.7" : ",,")));
        assertEquals(20, imported.log().size());
        assertNotice(imported, "dropped 20 rows without a current");
    }

    @Test
    void temperaturesInRowsOfTheirOwnAreInterpolated() {
        Log log =
                read("time_s,current_A,voltage_V,temp\n0,1,3.7,\n1,,,20\n10,1,3.7,\n40,1,3.7,-9999\n49,,,30\n50,1,3.7,\n")
                        .log();
        assertValues(log.temperature(), 293.15, 295.15, 301.15, 303.15);
    }

    @Test
    void columnsAndUnitsCanBeSet() {
        String file = "x,b,c,d\n0,3700,0,77\n1,3600,-1500,77\n";
        assertSays(
                refusal(file),
                "log.dat:1",
                "found no current column among 'x', 'b', 'c', 'd'",
                "--current-column (current_column in a data block)");
        Log log = read(
                        file,
                        "time_column",
                        "X",
                        "time_unit",
                        "min",
                        "current_column",
                        "3",
                        "current_unit",
                        "mA",
                        "voltage_column",
                        "b",
                        "voltage_unit",
                        "mV",
                        "temperature_column",
                        "d",
                        "temperature_unit",
                        "degF")
                .log();
        assertValues(log.time(), 0, 60);
        assertValues(log.current(), 0, 1.5);
        assertValues(log.voltage(), 3.7, 3.6);
        assertValues(log.temperature(), 298.15, 298.15);
    }

    @Test
    void aFileWithoutNamesNeedsColumnNumbers() {
        String file = "0,0,3.7\n1,2,3.6\n";
        assertSays(refusal(file), "--time-column 1");
        assertValues(
                read(file, "time_column", "1", "current_column", "2", "voltage_column", "3")
                        .log()
                        .current(),
                0,
                2);
    }

    @Test
    void twoColumnsThatFitEquallyAreMentioned() {
        assertNotice(
                read("time,current,Cell 1 voltage,Cell 2 voltage\n0,0,3.7,3.8\n1,1,3.6,3.7\n"),
                "'Cell 2 voltage' (column 4) fits as well",
                "--voltage-column");
    }

    @Test
    void rangesOfTimeStepsAndCyclesCanBeChosen() {
        String file = table(
                "time_s,current_A,step,cycle,discharged_Ah",
                12,
                k -> 1800 * k + ",2," + k / 2 % 3 + "," + k / 6 + "," + k);
        Log part = read(file, "start_time", "1 h", "end_time", "2 h").log();
        assertValues(part.time(), 3600, 5400, 7200);
        assertValues(part.discharged(), 0, 3600, 7200);
        assertValues(
                read(file, "first_step", "1", "last_step", "1", "first_cycle", "1")
                        .log()
                        .time(),
                14_400,
                16_200);
        assertSays(refusal(file, "first_step", "7"), "the step runs from 0 to 2");
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsCause() {
        assertSays(refusal(""), "empty");
        assertSays(refusal(PLAIN), "no rows of numbers");
        assertSays(refusal("Dear reader, hello.\n"), "log.dat");
        assertSays(
                refusal(PLAIN + "0,0,1,5,3,7\n1,0,1,5,3,6\n"), "log.dat:2", "both the separator and the decimal mark");
        assertSays(refusal(PLAIN + "0,1 C,3.7\n1,2 C,3.6\n"), "log.dat:2", "'1 C' in 'current_A' is not a number");
        assertSays(refusal(PLAIN + "0,1,3.7\n", "voltage_column", "voltage_W"), "Did you mean 'voltage_V'?");
        assertSays(refusal("time,Current (C-rate)\n0,1\n1,1\n"), "found no current");
        assertSays(refusal("time,Current (C-rate)\n0,1\n1,1\n", "current_column", "2"), "--current-unit");
        assertSays(refusal("Test Time Cell Current Voltage\n0 0 3.7\n1 1 3.6\n"), "5 words for 3 columns");
        assertSays(refusal("BIO-LOGIC MODULAR FILE\u001a\0\0\0\0"), "BioLogic's binary format");
        assertSays(refusal(PLAIN + "0,1,3.7\n", "importer", "txet"), "Did you mean 'text'?");
        assertSays(assertThrows(InputException.class, () -> read(folder)).getMessage(), "it is a folder");
        assertSays(
                assertThrows(InputException.class, () -> read(folder.resolve("no")))
                        .getMessage(),
                "no such file");
    }

    @Test
    void limitsAreEnforced() throws IOException {
        assertSays(
                refusal(PLAIN + "0,1,3.7\n1,1," + "3".repeat(ImportLimits.LINE_LENGTH)),
                "log.dat:3",
                "longer than the limit");
        assertSays(refusal("1,".repeat(ImportLimits.COLUMNS + 1)), "limit of 16384 cells");
        byte[] blankLines = new byte[70 << 20];
        Arrays.fill(blankLines, (byte) '\n');
        assertSays(refusal(gzip(blankLines)), "unpacks to more than the limit");
    }

    @Test
    void aPackedFileThatIsCutOffIsRefused() throws IOException {
        byte[] packed = gzip(table(PLAIN.strip(), 60_000, k -> k + ",1,3.7").getBytes(StandardCharsets.UTF_8));
        assertEquals(60_000, read(packed).log().size());
        assertSays(refusal(Arrays.copyOf(packed, packed.length - 100)), "damaged or cut off");
    }

    @Test
    void readingCanBeCancelled() throws IOException {
        Path file = Files.writeString(folder.resolve("long.csv"), table(PLAIN.strip(), 200_000, k -> k + ",1,3.7"));
        assertThrows(
                CancellationException.class,
                () -> LogFiles.read(file, Settings.defaults(List.of()), (activity, fraction) -> {
                    if (fraction > 0.3 && fraction < 0.9) {
                        throw new CancellationException();
                    }
                }));
    }

    @Test
    void aVictronCaptureSkipsHexFramesAndBadBlocks() {
        ImportedLog imported = read("\r\nV\t12004\r\nI\t-1500\r\nSOC\t876\r\nChecksum\t:"
                + "\r\nV\t12005\r\nI\t-1500\r\nSOC\t876\r\nChecksum\t6"
                + "\r\nV\t128:A0002000148\n00\r\nI\t-1500\r\nSOC\t876\r\nChecksum\t6");
        assertValues(imported.log().voltage(), 12.004, 12.8);
        assertValues(imported.log().current(), 1.5, 1.5);
        assertValues(imported.log().time(), 0, 2);
        assertEquals(1, imported.droppedRows());
    }
}
