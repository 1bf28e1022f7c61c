package org.cellwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.scoring.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    /** At 1 A it loses a tenth of its charge, and so 0.1 V, in 360 s. */
    private static final String CELL = "cell C { capacity = 1 Ah circuit ocv + R0 ocv = (3 + soc) V R0 = 100 mOhm }\n";

    @TempDir
    Path folder;

    private Comparison run(String study) throws IOException {
        Files.write(
                folder.resolve("log.csv"),
                Stream.concat(
                                Stream.of("time_s,current_A,voltage_V"),
                                IntStream.rangeClosed(0, 1800).mapToObj(t -> t + ",1," + (3.8 - t / 3600.0)))
                        .toList());
        return Comparison.run(
                CellFiles.parse(CELL + study, folder.resolve("study.cell"))
                        .project()
                        .getStudies()
                        .getFirst(),
                Progress.NONE);
    }

    @Test
    void coulombCountingKeepsAWrongStartAndIntegratesAnOffset() throws IOException {
        List<EstimatorResult> results = run("""
                data D = "log.csv" { reference_soc = 90 % }
                study S { data D  estimators coulomb(C)  scenario Start { initial_soc = 60 %, 100 % }  scenario Sensor { initial_soc = 90 %  current_offset = 100 mA } }""").results();
        assertEquals(
                List.of("Start initial_soc=60%", "Start initial_soc=100%", "Sensor"),
                results.stream().map(result -> result.conditions().name()).toList());
        assertEquals(0.3, results.get(0).scores().rmse(), 1e-12);
        assertEquals(0.1, results.get(1).scores().max(), 1e-12);
        assertEquals(Double.NaN, results.get(1).scores().convergence());
        Scores ramp = results.get(2).scores();
        assertEquals(0.05, ramp.max(), 1e-12);
        assertEquals(0.025, ramp.mae(), 1e-12);
        assertEquals(0.05 * Math.sqrt(3601.0 / (6 * 1800)), ramp.rmse(), 1e-12);
    }

    @Test
    void withoutAnInitialSocBothStartFromTheFirstVoltageWithANotice() throws IOException {
        Comparison comparison = run("data D = \"log.csv\" study S { data D estimators coulomb(C) }");
        assertEquals(0.9, comparison.results().getFirst().initialSoc(), 1e-12);
        assertEquals(0.4, comparison.results().getFirst().reference()[1800], 1e-12);
        assertTrue(
                comparison.notices().toString().contains("the reference starts at 90.0 % SOC, from the first voltage"),
                comparison.notices()::toString);
    }

    @Test
    void theBestComesFirst() throws IOException {
        List<EstimatorResult> ranking =
                run("data D = \"log.csv\" study S { data D estimators coulomb(C), ekf(C) scenario W { initial_soc = 50 % } }")
                        .rankings()
                        .getFirst();
        assertEquals(
                List.of("ekf", "coulomb"),
                ranking.stream().map(EstimatorResult::kind).toList());
    }

    @Test
    void noiseHasItsStatedSizeAndFollowsItsSeed() throws IOException {
        String study =
                "data D = \"log.csv\" study S { data D estimators coulomb(C) scenario N { initial_soc = 90 %% current_noise = 1 A repeats = 400 seed = %d } }";
        double rmse = run(study.formatted(1)).results().getFirst().scores().rmse();
        // A random walk's variance grows in proportion to time, so its mean is that of 900 steps.
        assertEquals(Math.sqrt(900) / 3600, rmse, 0.1 * rmse);
        assertEquals(rmse, run(study.formatted(1)).results().getFirst().scores().rmse());
        assertNotEquals(
                rmse, run(study.formatted(2)).results().getFirst().scores().rmse());
    }

    @Test
    void crossingTheReferenceIsNotConverging() {
        double[] time = IntStream.range(0, 5000).mapToDouble(k -> 100 + k).toArray();
        double[] estimate = IntStream.range(0, 5000)
                .mapToDouble(k -> k >= 10 && k < 500 || k >= 700 && k != 4000 ? 0.01 : 0.1)
                .toArray();
        assertEquals(700, Scores.of(time, estimate, new double[5000]).convergence());
    }

    @Test
    void driftingAwayIsNotConverging() {
        double[] time = IntStream.range(0, 5000).mapToDouble(k -> k).toArray();
        assertEquals(
                Double.NaN,
                Scores.of(time, Arrays.stream(time).map(t -> t * 1e-5).toArray(), new double[5000])
                        .convergence());
    }

    @Test
    void unloggedChargeReachesTheSimulationAndTheReferenceButNoEstimator() {
        double[] time = {0, 1, 2, 3, 4, 3604, 3605};
        Log log = new Log(
                "gap",
                time,
                new double[7],
                new double[] {4, 4, 4, 4, 4, 3.75, 3.75},
                Log.ABSENT,
                new double[] {0, 0, 0, 0, 0, 900, 900},
                Log.ABSENT);
        Project project = CellFiles.parse(CELL + "estimator E = coulomb(C)", folder.resolve("a.cell"))
                .project();
        assertEquals(
                0,
                Simulator.of(project.getCells().getFirst())
                        .run(log, OptionalDouble.of(1), Progress.NONE)
                        .voltageMaxError(),
                1e-12);
        EstimatorResult result = Comparison.run(
                        project.getEstimators(),
                        List.of(new Dataset("gap", log, OptionalDouble.of(1))),
                        List.of(Conditions.startingAt(OptionalDouble.of(1))),
                        Progress.NONE)
                .results()
                .getFirst();
        assertEquals(0.75, result.reference()[6], 1e-12);
        assertEquals(1, result.estimate(Progress.NONE).soc()[6]);
    }
}
