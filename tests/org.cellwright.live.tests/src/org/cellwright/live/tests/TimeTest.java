package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.SessionSettings;
import org.cellwright.live.internal.session.SessionStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTest {
    /** One ampere at each of some times in ms, so that each second that is counted takes 0.001 of the SOC. */
    private static String at(long... millis) {
        return Arrays.stream(millis)
                .mapToObj(time -> "ms=" + time + " i=1 v=3.7\n")
                .collect(Collectors.joining());
    }

    private static ScriptedSession run(Object... script) {
        return new ScriptedSession("coulomb").from(0.9).on(script);
    }

    private static void assertCounted(double seconds, int gaps, ScriptedSession run) {
        assertEquals(0.9 - seconds / 1000, run.lastSoc(), 1e-9, run.messages::toString);
        assertEquals(gaps, run.session.status().gaps());
        assertTrue(Arrays.stream(run.all(LiveStep::dt)).allMatch(dt -> dt >= 0));
    }

    @Test
    void countsUnevenStepsAndANewRate() {
        ScriptedSession run = run(at(0, 100, 200, 200, 30_200, 30_300, 230_300, 430_300, 630_300));
        assertArrayEquals(new double[] {0, 0.1, 0.2, 0.2, 30.2, 30.3, 230.3, 430.3, 630.3}, run.all(LiveStep::time));
        assertCounted(630.3 - 200, 1, run);
    }

    @ParameterizedTest
    @CsvSource({"4294967296,0", "65536,0", "1073741824,0", "2147483648,-2147483648"})
    void countsOnAcrossARollOver(long end, long start) {
        ScriptedSession run = run(at(end - 1500, end - 500, start + 500, start + 1500));
        assertCounted(3, 0, run);
        assertEquals((end + 1500) / 1000.0, run.all(LiveStep::time)[3], 1e-6);
    }

    @Test
    void countsOnAfterAReboot() {
        ScriptedSession run = run(at(500_000, 501_000, 502_000, 20, 1020, 2020));
        assertCounted(4, 1, run);
        assertEquals(6, run.readings.size());
        run.assertMessage("reboot");
    }

    @Test
    void countsNothingWhileUnplugged() {
        ScriptedSession run = run(at(0, 1000, 2000) + "ms=30", ScriptedSession.UNPLUG, at(5000, 6000));
        assertArrayEquals(new double[] {0, 1, 2, 5, 6}, run.all(LiveStep::time));
        assertCounted(3, 1, run);
        run.assertMessage("disconnected");
        run.assertMessage("connected again");
    }

    @Test
    void countsNothingOverALeapOfTheClock() {
        assertCounted(4, 2, run(at(0, 1000, 2000, 3_602_000, 3_603_000, 7_203_000, 7_204_000)));
    }

    @ParameterizedTest
    @ValueSource(longs = {3000, 143_000, 1_103_000, 9_000_000_000_000_000L})
    void skipsASampleWhoseTimeIsGarbled(long garbled) {
        ScriptedSession run = run(at(100_000, 101_000, 102_000, garbled, 104_000, 105_000));
        assertArrayEquals(new double[] {100, 101, 102, 104, 105}, run.all(LiveStep::time));
        assertCounted(5, 0, run);
        assertEquals(1, run.session.status().skipped());
    }

    @Test
    void countsNothingFromAFirstLineThatLostDigits() {
        assertCounted(2, 1, run(ScriptedSession.HEADER + "34,1,3.7,25\n235,1,3.7,25\n236,1,3.7,25\n237,1,3.7,25\n"));
    }

    @Test
    void countsCalendarTimesFromTheFirstSample() {
        assertArrayEquals(
                new double[] {0, 0.1, 0.3},
                run(at(1_700_000_000_000L, 1_700_000_000_100L, 1_700_000_000_300L))
                        .all(LiveStep::time));
    }

    @Test
    void usesTheComputersClockWhereTheDeviceHasNoneAndKnowsASilence() {
        ScriptedSession run = new ScriptedSession("coulomb").from(0.9);
        run.conditions = new SessionSettings.Conditions(OptionalDouble.empty(), OptionalDouble.of(0.5), 283.15, false);
        String line = "i=2 v=3.7\n";
        run.on(
                line,
                run.until(status -> status.samples() == 1 && status.link() == SessionStatus.Link.SILENT),
                (Runnable) () -> LockSupport.parkNanos(100_000_000),
                line + line + line);
        double[] time = run.all(LiveStep::time);
        assertTrue(time[0] == 0 && time[1] > 0.4 && time[2] > time[1] && time[3] > time[2], Arrays.toString(time));
        assertCounted(2 * (time[3] - time[1]), 1, run);
        assertEquals(10, run.all(LiveStep::celsius)[0]);
        run.assertMessage("nothing arrives");
    }

    @Test
    void takesAFixedIntervalAndHoldsTheLastTemperature() {
        ScriptedSession run = new ScriptedSession("coulomb").from(0.9);
        run.conditions = new SessionSettings.Conditions(OptionalDouble.of(2), OptionalDouble.empty(), 298.15, false);
        run.on("i=1 v=3.7\ni=1 v=3.7 T=5\ni=1e9 v=3.7\ni=1 v=3.7 T=-127\n");
        assertCounted(4, 0, run);
        assertArrayEquals(new double[] {25, 5, 5}, run.all(LiveStep::celsius));
    }
}
