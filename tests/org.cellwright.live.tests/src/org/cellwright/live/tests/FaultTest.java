package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.LogFiles;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.testing.SimulatedCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultTest {
    @ParameterizedTest
    @CsvSource({
        "11,plug-in org.cellwright.live.tests failed",
        "12,plug-in org.cellwright.live.tests hangs",
        "13,no finite estimate at 2 s"
    })
    void aFaultyEstimatorCostsOnlyItsOwnResults(int current, String words, @TempDir Path folder) {
        ScriptedSession run = new ScriptedSession("Bad", "coulomb")
                .from(0.9)
                .withFiles(folder.resolve("log.csv"), folder.resolve("state.json"));
        run.on(ScriptedSession.HEADER + "0,0,3.9,25\n1,1,3.8,25\n2," + current + ",3.5,25\n", "3,1,3.8,25\n");
        assertArrayEquals(new double[] {0.9, 0.899, Double.NaN, Double.NaN}, run.soc(0), 1e-12);
        assertEquals(0.898 - current / 1000.0, run.soc(1)[3], 1e-12);
        assertEquals(4, LogFiles.read(run.recording).log().size());
        assertFalse(run.completed);
        run.assertMessage("the estimator Bad is left out");
        run.assertMessage(words);
    }

    @Test
    void aFaultyProtocolCostsOnlyTheBytesThatItFailedOn() {
        ScriptedSession run = new ScriptedSession("coulomb");
        run.protocol = "octets";
        run.on("\1\2\13\3", "\4", "\14", "\5");
        assertArrayEquals(new double[] {1, 2, 4, 5}, run.all(LiveStep::current));
        assertEquals(2, run.session.status().skipped());
        run.assertMessage("'octets' of the plug-in org.cellwright.live.tests failed");
        run.assertMessage("'octets' of the plug-in org.cellwright.live.tests hangs");
    }

    @Test
    void warnsOfAVoltageThatIsNotTheCells() {
        new ScriptedSession("coulomb")
                .on("i=1 v=731\n")
                .assertMessage("cannot be a log of Linear: its voltage of 731 V is about 210 times");
    }

    @Test
    void namesAFrozenSensorOnceAndSkipsMarkers() {
        SimulatedCell.Samples drive = SimulatedCell.NMC.drive(1);
        double last = 1 - drive.ampereHours() / 3;
        drive.current()[500] = -9999;
        drive.voltage()[600] = 65.535;
        drive.celsius()[700] = 85;
        Arrays.fill(drive.voltage(), 3000, 5460, drive.voltage()[3000]);
        ScriptedSession run = new ScriptedSession("coulomb").from(1);
        run.text = SimulatedCell.NMC.text("");
        run.on(drive.csv());
        // The missing current is wrong by 2.8 C for a second at most.
        assertEquals(last, run.lastSoc(), 2.8 / 3600);
        assertEquals(25, Arrays.stream(run.all(LiveStep::celsius)).max().orElseThrow());
        assertEquals(
                List.of("missing_value_marker", "missing_value_marker", "missing_value_marker", "frozen_voltage"),
                run.session.status().diagnostics().stream()
                        .map(Diagnostic::code)
                        .toList());
        run.assertMessage("the current is -9999 A at sample 501");
        run.assertMessage("voltage sensor seems frozen from 3000 s on");
        assertEquals(
                4,
                run.messages
                        .toString()
                        .lines()
                        .filter(line -> line.startsWith("warning"))
                        .count());
    }

    @Test
    void removesControlCharactersFromMessages() {
        ScriptedSession run = new ScriptedSession("coulomb").on("x\u001b]0;title\u0007y\n");
        run.assertMessage("'x?]0;title?y'");
    }

    @Test
    void waitsForAVoltageToStartFrom() {
        ScriptedSession run =
                new ScriptedSession("coulomb").on(ScriptedSession.HEADER + "0,0,,25\n1,0,3.6,25\n2,5,,25\n");
        assertArrayEquals(new double[] {0.6, 0.595}, run.soc(0), 1e-9);
    }
}
