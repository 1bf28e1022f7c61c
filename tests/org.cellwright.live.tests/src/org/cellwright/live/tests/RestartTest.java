package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.LogFiles;
import org.cellwright.estimation.Estimators;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.live.internal.recording.Replay;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestartTest {
    @TempDir
    Path folder;

    private Path recording;
    private Path checkpoint;

    @BeforeEach
    void name() {
        recording = folder.resolve("log.csv");
        checkpoint = folder.resolve("state.json");
    }

    private static String rows(int from, int to) {
        Random random = new Random(from);
        return IntStream.range(from, to)
                .mapToObj(k -> k * 0.7 + "," + random.nextDouble(-0.5, 1) + "," + random.nextDouble(3.6, 3.7) + ","
                        + random.nextDouble(15, 30) + "\n")
                .collect(Collectors.joining("", ScriptedSession.HEADER, ""));
    }

    private static EstimatorSetup setup(String name) {
        return ScriptedSession.setups(ScriptedSession.CELL, List.of(name)).getFirst();
    }

    /** As "estimate" treats any log: from the first voltage, and with no regard to saved states. */
    private double[] estimated(String name) {
        return CompiledEstimator.of(setup(name))
                .run(LogFiles.read(recording).log(), OptionalDouble.empty(), Progress.NONE)
                .soc();
    }

    private double[] replayed(String name) {
        return Replay.of(recording, LogFiles.read(recording).log(), setup(name))
                .orElseThrow()
                .soc();
    }

    private static double[] joined(int estimator, ScriptedSession... runs) {
        return Stream.of(runs)
                .flatMapToDouble(run -> Arrays.stream(run.soc(estimator)))
                .toArray();
    }

    @Test
    void everyKindReplaysToTheBitAcrossGapsAndRestarts() {
        // Those that need more than their defaults, or are another test's plug-ins, are left to their own tests.
        String[] kinds = Catalog.all(ExtensionPoint.ESTIMATORS).stream()
                .filter(kind -> kind.plugin().equals("org.cellwright.estimators"))
                .map(Contribution::id)
                .filter(RestartTest::runsWithDefaults)
                .toArray(String[]::new);
        ScriptedSession first = new ScriptedSession(kinds)
                .withFiles(recording, checkpoint)
                .on(rows(0, 60), ScriptedSession.UNPLUG, rows(90, 120));
        ScriptedSession second =
                new ScriptedSession(kinds).withFiles(recording, checkpoint).on(rows(0, 50));
        assertTrue(kinds.length >= 2 && first.completed && second.completed, first.messages::toString);
        for (int i = 0; i < kinds.length; i++) {
            assertArrayEquals(joined(i, first, second), estimated(kinds[i]), kinds[i]);
        }
    }

    private static boolean runsWithDefaults(String kind) {
        try {
            Estimators.program(setup(kind));
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    @Test
    void catchesUpWithWhatWasRecordedAfterTheCheckpoint() throws IOException {
        ScriptedSession first =
                new ScriptedSession("Filter").withFiles(recording, checkpoint).on(rows(0, 40));
        byte[] old = Files.readAllBytes(checkpoint);
        ScriptedSession second =
                new ScriptedSession("Filter").withFiles(recording, checkpoint).on(rows(50, 90));
        // As after a power cut: an old checkpoint, and half a line.
        Files.write(checkpoint, old);
        Files.writeString(recording, "63.7,0.5,3.65,2", StandardOpenOption.APPEND);
        String before = Files.readString(recording);
        ScriptedSession third =
                new ScriptedSession("Filter").withFiles(recording, checkpoint).on(rows(100, 130));
        Files.delete(checkpoint);
        ScriptedSession fourth =
                new ScriptedSession("Filter").withFiles(recording, checkpoint).on(rows(0, 20));
        assertTrue(Files.readString(recording).startsWith(before));
        assertArrayEquals(joined(0, first, second, third, fourth), estimated("Filter"));
        assertArrayEquals(estimated("Filter"), replayed("Filter"));
    }

    @Test
    void aRecordingHoldsTheStatesThatItsRunsBeganWith() {
        new ScriptedSession("Filter", "moody")
                .from(0.2)
                .withFiles(null, checkpoint)
                .on(rows(0, 30));
        ScriptedSession resumed = new ScriptedSession("Filter", "moody")
                .withFiles(recording, checkpoint)
                .on(rows(0, 30));
        ScriptedSession withInitialSoc = new ScriptedSession("Filter", "moody")
                .from(0.95)
                .withFiles(recording, checkpoint)
                .on(rows(40, 70));
        assertArrayEquals(joined(0, resumed, withInitialSoc), replayed("Filter"));
        assertArrayEquals(joined(1, resumed, withInitialSoc), replayed("moody"));
        assertEquals(0.95, withInitialSoc.soc(1)[0]);
    }

    @Test
    void aStateOfAnotherRevisionGivesOnlyItsSoc() throws IOException {
        ScriptedSession first =
                new ScriptedSession("robust").withFiles(null, checkpoint).on(rows(0, 40));
        String saved = Files.readString(checkpoint);
        ScriptedSession same =
                new ScriptedSession("robust").withFiles(null, checkpoint).on(rows(0, 5));
        assertTrue(!same.messages.toString().contains("only the SOC"), same.messages::toString);

        // The first release wrote no revision. Here the variables would even fit.
        Files.writeString(checkpoint, saved.replaceFirst("(/\\p{XDigit}{16})-\\d+/", "$1/"));
        ScriptedSession resumed =
                new ScriptedSession("robust").withFiles(null, checkpoint).on(rows(0, 5));
        assertTrue(
                resumed.messages.toString().contains("only the SOC: the checkpoint is of revision 1 of robust"),
                resumed.messages::toString);
        // The first step spans the gap, and has no voltage.
        assertEquals(first.soc(0)[39], resumed.soc(0)[0], 1e-3);
        assertTrue(firstSigma(resumed) > 2 * firstSigma(same));
    }

    private static double firstSigma(ScriptedSession run) {
        return run.readings.getFirst().estimates().getFirst().sigma();
    }

    @Test
    void aRecordingMayStartAndStopInMidRun() {
        ScriptedSession run = new ScriptedSession("Filter");
        run.on(
                rows(0, 30),
                run.until(status -> status.samples() == 30),
                (Runnable) () -> run.session.record(Optional.of(recording)),
                run.until(status -> status.recording().isPresent()),
                rows(30, 50),
                run.until(status -> status.samples() == 50),
                (Runnable) () -> run.session.record(Optional.empty()),
                run.until(status -> status.recording().isEmpty()),
                rows(50, 60));
        assertArrayEquals(Arrays.copyOfRange(run.soc(0), 30, 50), replayed("Filter"));
    }

    @ParameterizedTest
    @CsvSource({
        "cell Linear,/* moved */ cell Linear,false",
        "20 mV,0.02 V,false",
        "20 mV,21 mV,true",
        "500 F,501 F,true",
        "3 + soc,3.01 + soc,true"
    })
    void takesOnlyTheSocFromACheckpointOfSomethingElse(String old, String changed, boolean other) {
        ScriptedSession first =
                new ScriptedSession("Filter").withFiles(null, checkpoint).on(rows(0, 200));
        ScriptedSession second = new ScriptedSession("Filter").withFiles(null, checkpoint);
        second.text = ScriptedSession.CELL.replace(old, changed);
        second.on(rows(0, 1));
        assertEquals(first.lastSoc(), second.lastSoc(), 1e-12);
        assertEquals(other, second.messages.toString().contains("restores only the SOC"));
        double growth = second.readings.getLast().estimates().getFirst().sigma()
                / first.readings.getLast().estimates().getFirst().sigma();
        assertEquals(other, growth > 2, "the uncertainty grew by " + growth);
    }

    @Test
    void ignoresADamagedCheckpointAndRefusesANewerOne() throws IOException {
        new ScriptedSession("coulomb").from(0.2).withFiles(null, checkpoint).on(rows(0, 2));
        String saved = Files.readString(checkpoint);
        for (String damaged :
                List.of(saved.substring(0, 60), saved.replace("estimators", "x"), saved.replace("/", "|"))) {
            Files.writeString(checkpoint, damaged);
            ScriptedSession run =
                    new ScriptedSession("coulomb").withFiles(null, checkpoint).on("i=0 v=3.75\n");
            assertEquals(0.75, run.lastSoc(), 1e-9);
            run.assertMessage("damaged");
        }
        Files.writeString(checkpoint, saved.replace("checkpoint\": 1", "checkpoint\": 2"));
        assertTrue(assertThrows(InputException.class, () -> new ScriptedSession("coulomb")
                        .withFiles(null, checkpoint)
                        .on())
                .getMessage()
                .contains("format 2"));
    }

    @Test
    void neverTouchesAnotherKindOfFile() throws IOException {
        Files.writeString(recording, ScriptedSession.HEADER + "0,1,3.7,25\n");
        assertThrows(
                InputException.class,
                () -> new ScriptedSession("coulomb").withFiles(recording, null).on(rows(0, 2)));
        assertThrows(
                InputException.class,
                () -> new ScriptedSession("coulomb").withFiles(null, recording).on(rows(0, 2)));
        assertEquals(ScriptedSession.HEADER + "0,1,3.7,25\n", Files.readString(recording));
    }

    @Test
    void readsARecordingThatASpreadsheetSavedAndRefusesANewerOne() throws IOException {
        new ScriptedSession("coulomb")
                .withFiles(recording, null)
                .on("t=0 i=1 v=3.7\nt=1 i=2 v=3.6\n", ScriptedSession.UNPLUG, "t=50 i=3 v=3.5\nt=51 i=4 v=3.4\n");
        String text = Files.readString(recording);
        assertTrue(text.contains("\n50.0,3.0,3.5,25.0,1,"), text);
        Files.writeString(
                recording,
                text.toUpperCase(Locale.ROOT)
                        .replace('_', ' ')
                        .replace(',', ';')
                        .replace('.', ','),
                StandardCharsets.UTF_16);
        assertArrayEquals(
                new double[] {1, 2, 0, 4}, LogFiles.read(recording).log().current());
        Files.writeString(recording, text.replace("recording_1", "recording_2"));
        assertTrue(assertThrows(InputException.class, () -> LogFiles.read(recording))
                .getMessage()
                .contains("format 2"));
    }
}
