package org.cellwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.study.internal.execution.Cluster;
import org.cellwright.study.internal.execution.ClusterWorker;
import org.cellwright.study.internal.execution.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scores are bit-identical wherever the runs are done, in whatever order, and after any interruptions. */
class ExecutionTest {
    private static final String SCENARIOS = """
            scenario A { voltage_noise = 5 mV  dropouts = 10 %  dropout_length = 20 s  repeats = 12 }
            scenario B { join_at = 70 %  capacity_error = 10 %  resistance_error = -20 %  current_offset_rate = 0.05 C, 0.1 C }
            """;
    private static final int RUNS = 2 * (12 + 2);

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    private static List<List<Object>> scores(String scenarios, Execution execution) {
        return StudyFixtures.compare(
                        StudyFixtures.CELL, "ekf(C) { voltage_noise = 3 mV }, coulomb(C)", scenarios, execution)
                .results()
                .stream()
                .map(result -> List.<Object>of(
                        result.estimator(), result.initialSoc(), result.scores(), result.low(), result.high()))
                .toList();
    }

    /** Does so many ranges in a shuffled order, some of them twice as after a lost machine. */
    private static Execution onCluster(int mostRanges) {
        return Execution.onAllCores().on((jars, work, ranges, answers, waiting) -> {
            List<Cluster.Range> order = new ArrayList<>(ranges);
            Collections.shuffle(order, new Random(1));
            try {
                ClusterWorker worker = new ClusterWorker(work);
                Stream.concat(order.stream().limit(mostRanges), order.stream().limit(3))
                        .forEach(range -> answers.accept(worker.apply(range.from(), range.to())));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private List<Path> journals() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private void interrupt() {
        assertThrows(InputException.class, () -> scores(SCENARIOS, onCluster(10).resumableIn(folder, notices::add)));
    }

    @Test
    void aWorkerGivesTheLocalScores() {
        assertEquals(scores(SCENARIOS, Execution.onAllCores()), scores(SCENARIOS, onCluster(RUNS)));
    }

    @Test
    void anInterruptedStudyResumesFromTheCompleteLinesOfItsJournal() throws IOException {
        interrupt();
        Path journal = journals().getFirst();
        List<String> lines =
                new ArrayList<>(Files.readAllLines(journal).stream().distinct().toList());
        lines.set(2, lines.get(2).replace("ok 0.", "ok 1."));
        String text = String.join("\n", lines);
        Files.writeString(journal, text.substring(0, text.length() - 30));

        Execution resumed = Execution.onAllCores().resumableIn(folder, notices::add);
        assertEquals(scores(SCENARIOS, Execution.onAllCores()), scores(SCENARIOS, resumed));
        assertEquals(List.of("resuming: 8 of " + RUNS + " runs were done before"), notices);
        assertEquals(
                RUNS + 2,
                Files.readAllLines(journal).stream()
                        .filter(line -> !line.isEmpty())
                        .count());
        resumed.finish();
        assertEquals(List.of(), journals());
    }

    @Test
    void aChangedStudyStartsFromTheBeginning() {
        interrupt();
        String changed = SCENARIOS.replace("repeats = 12", "repeats = 12 seed = 2");
        assertEquals(
                scores(changed, Execution.onAllCores()),
                scores(changed, Execution.onAllCores().resumableIn(folder, notices::add)));
        assertTrue(notices.isEmpty(), notices::toString);
    }
}
