package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.data.LogFiles;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.generation.Subject;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every installed recipe, in both precisions, under the sanitizers. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EveryEstimatorTest {
    /** These amplify rounding errors, so their runs differ but are equally accurate. */
    private static final Set<String> AMPLIFYING = Set.of("pf", "rls_ekf");

    private final Map<String, EstimatorSetup> recipes = Subjects.recipes();
    private final List<String> modules = new ArrayList<>();
    private CProject project;
    private double[] selfTests;

    @BeforeAll
    void compile(@TempDir Path folder) {
        recipes.put("tracking", Subjects.onTwoRc("ekf(TwoRc) { track = capacity, R0, current_offset }"));
        project = new CProject(folder);
        recipes.forEach((kind, setup) -> {
            Subject subject = Subject.of(setup);
            modules.addAll(List.of("d_" + kind, "f_" + kind));
            project.add("d_" + kind, subject);
            project.add("f_" + kind, subject, "precision=float");
        });
        selfTests = project.run(CProject.SANITIZED, """
                const double soc = get();
                const int count = (int) get();
                #define START(m) static m##_t m; m##_init(&m, (m##_real) soc); if (count == 0) put(m##_selftest());
                #define STEP(m) m##_step(&m, (m##_real) dt, (m##_real) i, (m##_real) v, (m##_real) t); put((double) m##_soc(&m));
                %s
                for (int k = 0; k < count; k++) {
                    const double dt = get(), i = get(), v = get(), t = get();
                    %s
                }""".formatted(forEachModule("START"), forEachModule("STEP")), 0, 0);
    }

    private String forEachModule(String macro) {
        return modules.stream().map(module -> macro + "(" + module + ") ").collect(Collectors.joining());
    }

    @Test
    void eachPassesItsSelfTest() {
        for (int i = 0; i < modules.size(); i++) {
            assertEquals(0, selfTests[i], modules.get(i));
        }
    }

    @ParameterizedTest
    @CsvSource({"25C_US06, 0.7", "25C_Cycle_1, 1.0"})
    void onARealDriveEachEqualsItsJavaRun(String drive, double initialSoc) {
        MeasuredDrive replay = new MeasuredDrive(
                LogFiles.read(Checkout.measurement("panasonic-18650pf/" + drive + ".mat"))
                        .log(),
                initialSoc);
        double[] rows = project.runAgain(replay.input());
        List<String> faults = new ArrayList<>();
        recipes.forEach((kind, setup) -> {
            Estimator java = Estimators.compile(setup).get();
            double[] exact = replay.inJava(java);
            double[] single = replay.column(rows, modules.indexOf("f_" + kind));
            double inDouble = MeasuredDrive.greatestError(replay.column(rows, modules.indexOf("d_" + kind)), exact);
            double rms = MeasuredDrive.rmsError(single, exact);
            if (!(inDouble <= 1e-9
                    && (AMPLIFYING.contains(kind) ? rms <= 2e-3 : replay.floatError(single, exact, java) <= 1e-4))) {
                faults.add("%s: double %.1e, float %.1e, RMS %.1e"
                        .formatted(kind, inDouble, MeasuredDrive.greatestError(single, exact), rms));
            }
        });
        assertEquals(List.of(), faults);
    }

    @Test
    void extremeSamplesCauseNoUndefinedBehaviour() {
        Random random = new Random(3);
        double[][] choices = {
            {0, 1e-6, 0.1, 1, 86_400},
            {0, 1e-9, 3, -3, 500},
            {Double.NaN, 0, 3.7, 3.7, Double.POSITIVE_INFINITY},
            {-40, 25, 25, 25, 90}
        };
        DoubleStream samples = IntStream.range(0, 4 * 2000).mapToDouble(i -> choices[i % 4][random.nextInt(5)]);
        double[] socs = project.runAgain(
                DoubleStream.concat(DoubleStream.of(0.5, 2000), samples).toArray());
        for (int i = 0; i < socs.length; i++) {
            assertTrue(socs[i] >= 0 && socs[i] <= 1, modules.get(i % modules.size()) + " gave " + socs[i]);
        }
    }

    /**
     * cppcheck is slow, so it checks a few estimators that together use every kind of statement and support function.
     */
    @Test
    void cppcheckFindsNothing() {
        project.add("pack", Subject.of(Subjects.benchmarkFilter()), "cells=4", "pack=mean");
        assertEquals(
                "",
                project.execute(
                        "cppcheck --quiet --std=c99 --enable=warning,style,performance,portability -U__FAST_MATH__"
                                + " -U__FINITE_MATH_ONLY__ f_ekf.c f_ekf_selftest.c d_pf.c f_smo.c f_ann.c pack.c"));
    }
}
