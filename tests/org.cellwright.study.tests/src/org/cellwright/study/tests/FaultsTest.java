package org.cellwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.language.CellFiles;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.simulation.internal.output.Provenance;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.TestSuite;
import org.cellwright.study.internal.execution.Execution;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.scoring.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
    private static EstimateSeries seen(String options) {
        return StudyFixtures.result("sensor_probe(C)", options).estimate(Progress.NONE);
    }

    @Test
    void joiningStartsAtTheFirstSampleThatHasReachedTheSoc() {
        EstimatorResult result = StudyFixtures.result("coulomb(C)", "join_at = 60.01 % initial_soc = 90 %");
        assertEquals(1080, result.firstSample());
        assertEquals(0.3, result.scores().rmse(), 1e-12);
        double[] soc = result.estimate(Progress.NONE).soc();
        assertEquals(Double.NaN, soc[1079]);
        assertEquals(0.9, soc[1080]);
        assertEquals(
                0.6, StudyFixtures.result("coulomb(C)", "join_at = 60.01 %").initialSoc(), 1e-12);
    }

    @Test
    void aSocThatIsNeverReachedIsLeftOutWithANotice() {
        Comparison comparison = StudyFixtures.compare("coulomb(C)", "scenario J { join_at = 95 %, 50 %, 30 % }");
        assertEquals(1, comparison.results().size());
        assertEquals(
                List.of("D: the reference SOC never reaches 95.0 % or 30.0 %, so those join_at scenarios are left out"),
                comparison.notices());
        assertThrows(InputException.class, () -> StudyFixtures.result("coulomb(C)", "join_at = 30 %"));
    }

    @ParameterizedTest
    @CsvSource({
        "current_gain = 110 %, 0.05",
        "current_offset_rate = -0.065 C, 0.0325",
        "current_offset_rate = 0.1 C current_offset = 100 mA, 0.1",
        "current_resolution = 300 mA, 0.05",
        "capacity_error = 25 %, 0.1",
        "dropouts = 50 %, 0"
    })
    void countingEndsWithTheErrorOfItsFault(String fault, double error) {
        assertEquals(
                error,
                StudyFixtures.result("coulomb(C)", "initial_soc = 90 % " + fault)
                        .scores()
                        .max(),
                1e-12);
    }

    @Test
    void aWrongResistanceMovesTheStartByItsVoltageAndScalesEachResistorOnce() {
        String cell = "cell C { capacity = 1 Ah circuit ocv + Ra + Rb ocv = (3 + soc) V Ra = 50 mOhm Rb = Ra }\n";
        EstimatorResult result = StudyFixtures.compare(
                        cell, "coulomb(C)", "scenario X { resistance_error = -50 % }", Execution.onAllCores())
                .results()
                .getFirst();
        assertEquals(0.85, result.initialSoc(), 1e-12);
    }

    @Test
    void theVoltageIsScaledThenShiftedThenRounded() {
        assertEquals(
                3.85,
                seen("voltage_gain = 101 % voltage_offset = 20 mV voltage_resolution = 50 mV")
                        .expectedVoltage()[0],
                1e-12);
    }

    @Test
    void dropoutsTakeTheirShareInRunsOfTheirLengthAndHoldTheCurrent() {
        EstimateSeries seen = seen("dropouts = 30 % dropout_length = 5 s current_noise = 1 mA");
        int lost = 0;
        for (int k = 1; k < 1800; k++) {
            boolean missing = Double.isNaN(seen.expectedVoltage()[k]);
            lost += missing ? 1 : 0;
            assertEquals(missing, seen.soc()[k] == seen.soc()[k - 1]);
            assertEquals(missing, Double.isNaN(seen.expectedVoltage()[k / 5 * 5 + 4]));
        }
        assertEquals(0.3, lost / 1800.0, 3 * Math.sqrt(0.3 * 0.7 / 360));
    }

    @Test
    void oneFaultLeavesTheNoiseOfAnotherAlone() {
        assertArrayEquals(
                seen("current_noise = 1 A").soc(),
                seen("current_noise = 1 A voltage_noise = 1 V").soc());
    }

    @Test
    void theBandAndTheVoltageAreScored() {
        // The probe says 0.9 +- 0.3, while the truth falls from 0.9 to 0.4.
        Scores scores = StudyFixtures.result("sensor_probe(C)", "current_offset = -100.1 mA voltage_offset = 7 mV")
                .scores();
        assertEquals(1081 / 1801.0, scores.coverage(), 1e-12);
        assertEquals(0.3, scores.bandHalfWidth(), 1e-12);
        assertEquals(0.007, scores.voltageRmse(), 1e-12);
        assertEquals(Double.NaN, StudyFixtures.result("coulomb(C)", "").scores().coverage());
    }

    @Test
    void theErrorAfterConvergenceLeavesOutWhatCameBefore() {
        double[] time = IntStream.range(0, 5000).mapToDouble(k -> k).toArray();
        double[] estimate = Arrays.stream(time).map(t -> t < 100 ? 0.3 : 0.01).toArray();
        assertEquals(0.01, Scores.of(time, estimate, new double[5000]).settledRmse(), 1e-12);
    }

    @Test
    void theIntervalOverRepeatsHasTheWidthOfTheory() {
        // The mean square of n normal samples has the relative variance 2 / n; its root, a quarter of that.
        EstimatorResult result = StudyFixtures.result("sensor_probe(C)", "voltage_noise = 10 mV repeats = 400");
        double half = 1.966 * 0.01 * Math.sqrt(0.5 / 1801 / 400);
        assertEquals(half, (result.high().voltageRmse() - result.low().voltageRmse()) / 2, 0.12 * half);
        assertEquals(0.01, result.scores().voltageRmse(), 2 * half);
        assertEquals(
                Double.NaN,
                StudyFixtures.result("sensor_probe(C)", "voltage_noise = 10 mV")
                        .low()
                        .voltageRmse());
    }

    @Test
    void threadsAndTheTestSuiteAllGiveTheSameScores() {
        String scenario = "scenario X { current_noise = 50 mA dropouts = 5 % capacity_error = 0 %, 5 % repeats = 37 }";
        List<EstimatorResult> alone = StudyFixtures.compare(
                        StudyFixtures.CELL,
                        "ekf(C)",
                        scenario,
                        Execution.onAllCores().withThreads(1))
                .results();
        List<EstimatorResult> crowd = StudyFixtures.compare(
                        StudyFixtures.CELL,
                        "ekf(C)",
                        scenario,
                        Execution.onAllCores().withThreads(7))
                .results();
        for (Function<EstimatorResult, Scores> part : List.<Function<EstimatorResult, Scores>>of(
                EstimatorResult::scores, EstimatorResult::low, EstimatorResult::high)) {
            assertEquals(
                    alone.stream().map(part).toList(), crowd.stream().map(part).toList());
        }
        EstimatorSetup setup = alone.getFirst().setup();
        TestSuite suite = TestSuite.of(
                setup.getCell(),
                List.of(StudyFixtures.DISCHARGE),
                alone.stream().map(EstimatorResult::conditions).toList());
        assertEquals(
                alone.stream().map(EstimatorResult::scores).toList(),
                suite.score(CompiledEstimator.of(setup), Progress.NONE));
    }

    @Test
    void aScoreOnALogThatTheCellWasFittedToIsMarked(@TempDir Path folder) throws IOException {
        Log log = StudyFixtures.DISCHARGE.log();
        Log renamed = Log.of("old\nname.mat", log.time(), log.current(), log.voltage());
        Files.writeString(folder.resolve("fitted.cell"), Provenance.comment(renamed) + "\n" + StudyFixtures.CELL);
        Project project = CellFiles.parse(
                        "import \"fitted.cell\" cell Aged extends C { capacity = 0.9 Ah } estimator E = coulomb(Aged)",
                        folder.resolve("a.cell"))
                .project();
        double[] other = log.voltage().clone();
        other[900] += 1e-4;
        Comparison comparison = Comparison.run(
                project.getEstimators(),
                List.of(
                        StudyFixtures.DISCHARGE,
                        new Dataset(
                                "Other", Log.of("log.csv", log.time(), log.current(), other), OptionalDouble.of(0.9))),
                List.of(Conditions.startingAt(OptionalDouble.empty())),
                Progress.NONE);
        assertEquals(
                List.of(true, false),
                comparison.results().stream()
                        .map(EstimatorResult::isOnTrainingData)
                        .toList());
        assertTrue(
                comparison.notices().getLast().startsWith("D is not a fair test of E"), comparison.notices()::toString);
    }
}
