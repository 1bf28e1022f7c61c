package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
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
    /** These choose by the sign or the order of nearly equal numbers, so rounding sends them down another, equally good path. */
    private static final Set<String> SWITCHING = Set.of("pf", "smo");

    private final Map<String, EstimatorSetup> recipes = Subjects.recipes();
    private final List<String> modules = new ArrayList<>();
    private Bench bench;
    private double[] selfTests;

    @BeforeAll
    void compile(@TempDir Path folder) {
        recipes.put("tracking", Subjects.onTwoRc("ekf(TwoRc) { track = capacity, R0, current_offset }"));
        bench = new Bench(folder);
        recipes.forEach((kind, setup) -> {
            Subject subject = Subject.of(setup);
            modules.addAll(List.of("d_" + kind, "f_" + kind));
            bench.add("d_" + kind, subject);
            bench.add("f_" + kind, subject, "precision=float");
        });
        selfTests = bench.run(Bench.SANITIZED, """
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
    void onARealDriveEachEqualsItsJavaRun(String drive, double told) {
        Log log = LogFiles.read(Checkout.measurement("panasonic-18650pf/" + drive + ".mat"))
                .log();
        double[] samples = IntStream.range(0, log.size())
                .boxed()
                .flatMapToDouble(k ->
                        DoubleStream.of(log.dt(k), log.current()[k], log.voltage()[k], log.temperatureAt(k) - 273.15))
                .toArray();
        double[] socs = bench.runAgain(DoubleStream.concat(DoubleStream.of(told, log.size()), Arrays.stream(samples))
                .toArray());
        List<String> faults = new ArrayList<>();
        recipes.forEach((kind, setup) -> {
            Estimator java = Estimators.compile(setup).get();
            java.init(told, log.temperatureAt(0));
            DoubleSummaryStatistics inDouble = new DoubleSummaryStatistics();
            DoubleSummaryStatistics inFloat = new DoubleSummaryStatistics();
            for (int k = 0, at = modules.indexOf("d_" + kind); k < log.size(); k++, at += modules.size()) {
                java.step(log.dt(k), log.current()[k], log.voltage()[k], log.temperatureAt(k));
                inDouble.accept(Math.abs(socs[at] - java.soc()));
                inFloat.accept(Math.pow(socs[at + 1] - java.soc(), 2));
            }
            double floatMax = Math.sqrt(inFloat.getMax());
            double floatRms = Math.sqrt(inFloat.getAverage());
            String figures = "%s on %s: double %.1e, float %.1e, RMS %.1e"
                    .formatted(kind, drive, inDouble.getMax(), floatMax, floatRms);
            System.out.println(figures);
            if (!(inDouble.getMax() <= 1e-9 && (SWITCHING.contains(kind) ? floatRms <= 5e-3 : floatMax <= 1e-4))) {
                faults.add(figures);
            }
        });
        assertEquals(List.of(), faults);
    }

    @Test
    void wildSamplesReachNoUndefinedBehaviour() {
        Random random = new Random(3);
        double[][] choices = {
            {0, 1e-6, 0.1, 1, 86_400},
            {0, 1e-9, 3, -3, 500},
            {Double.NaN, 0, 3.7, 3.7, Double.POSITIVE_INFINITY},
            {-40, 25, 25, 25, 90}
        };
        DoubleStream samples = IntStream.range(0, 4 * 2000).mapToDouble(i -> choices[i % 4][random.nextInt(5)]);
        double[] socs = bench.runAgain(
                DoubleStream.concat(DoubleStream.of(0.5, 2000), samples).toArray());
        for (int i = 0; i < socs.length; i++) {
            assertTrue(socs[i] >= 0 && socs[i] <= 1, modules.get(i % modules.size()) + " gave " + socs[i]);
        }
    }

    @Test
    void cppcheckFindsNothing() {
        String files =
                recipes.keySet().stream().map(kind -> " f_" + kind + ".c").collect(Collectors.joining());
        assertEquals(
                "",
                bench.execute(
                        "cppcheck --quiet --std=c99 --enable=warning,style,performance,portability -U__FAST_MATH__ -U__FINITE_MATH_ONLY__ d_ekf.c f_ekf_selftest.c"
                                + files));
    }
}
