package org.cellwright.estimators.tests;

import static org.cellwright.estimators.tests.LinearCell.ROOM;
import static org.cellwright.estimators.tests.LinearCell.start;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.CellFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every installed estimator. */
class EveryKindTest {
    private static final String PLATEAU = """
            cell C {
                capacity = 2 Ah
                circuit ((ocv + R0) || C0) + (R1 || (R2 + C2) || C1) + hysteresis
                ocv = table(soc) { 0: 2.6 V, 0.1: 3.3 V, 0.9: 3.3 V, 1: 3.6 V }
                R0 = 10 mOhm  C0 = 5 F  R1 = 20 mOhm  C1 = 100 F  R2 = 5 mOhm  C2 = 3000 F
                state h = 0  h' = 50 * abs(current) / capacity * (-sign(current) - h)
                hysteresis = 20 mV * h
            }
            """;
    private static final String FLAT = "cell C { capacity = 2 Ah circuit ocv ocv = 3.3 V }\n";

    static List<String> kinds() {
        return Catalog.ids(ExtensionPoint.ESTIMATORS);
    }

    private static Estimator on(String cell, String kind, double soc) {
        return start(cell + "estimator E = " + kind + "(C)" + (kind.equals("pf") ? " { particles = 10 }" : ""), soc);
    }

    private static void assertSane(Estimator estimator, boolean reportsSigma, Supplier<String> when) {
        assertTrue(estimator.soc() >= 0 && estimator.soc() <= 1, when);
        assertEquals(reportsSigma, Double.isFinite(estimator.socSigma()), when);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void extremeSamplesNeverGiveAnSocOutsideItsRange(String kind) {
        double[] steps = {0, 1e-6, 0.1, 1, 86_400};
        double[] voltages = {Double.NaN, 0, 3.3, 3.3, 2.4, 4, 60, Double.POSITIVE_INFINITY};
        for (String cell : List.of(PLATEAU, FLAT, LinearCell.cell(0.3))) {
            Estimator estimator = on(cell, kind, 0.5);
            boolean reportsSigma = Double.isFinite(estimator.socSigma());
            Random random = new Random(7);
            for (int k = 0; k < 20_000; k++) {
                double current = (k % 500 == 499 ? 1e5 : 20) * random.nextGaussian();
                estimator.step(
                        steps[random.nextInt(steps.length)], current, voltages[random.nextInt(voltages.length)], ROOM);
                assertSane(estimator, reportsSigma, () -> cell);
                assertTrue(k % 100 != 0 || estimator.outputs().values().stream().allMatch(Double::isFinite), cell);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void afterTenMillionStepsItStillFollows(String kind) {
        Estimator estimator =
                on("cell C { capacity = 2 Ah circuit ocv + R0 ocv = (3.2 + 0.8 * soc) V R0 = 30 mOhm }\n", kind, 0.8);
        boolean reportsSigma = Double.isFinite(estimator.socSigma());
        double soc = 0.8;
        for (int k = 0; k < 10_000_000; k++) {
            double current = (k / 2000 % 2 == 0 ? 2 : -2) + (k % 2 - 0.5);
            soc -= current / LinearCell.CAPACITY;
            estimator.step(1, current, 3.2 + 0.8 * soc - 0.03 * current, ROOM);
        }
        assertSane(estimator, reportsSigma, () -> kind);
        assertEquals(soc, estimator.soc(), 0.005);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aRestoredEstimatorContinuesIdentically(String kind) {
        Estimator first = on(LinearCell.cell(0), kind, 0.5);
        Estimator second = on(LinearCell.cell(0), kind, 0.1);
        List<LinearCell.Sample> drive = LinearCell.noisy(LinearCell.drive(0.8, 400), 0.02, 0.005);
        drive.subList(0, 200).forEach(sample -> sample.feed(first));
        assertTrue(second.restore(first.save()));
        for (LinearCell.Sample sample : drive.subList(200, 400)) {
            sample.feed(first);
            sample.feed(second);
            assertEquals(first.soc(), second.soc());
        }
    }

    /** Each kind meets every fifth model, and each model every fifth kind; -Dcellwright.exhaustive=true crosses them all. */
    @Test
    void itFollowsTheLibrarysModelsFromAWrongStart() {
        int stride = Boolean.getBoolean("cellwright.exhaustive") ? 1 : 5;
        List<String> models = Catalog.ids(ExtensionPoint.MODELS);
        assertTrue(models.size() > 15, models::toString);
        assertAll(IntStream.range(0, models.size()).boxed().<Executable>flatMap(m -> IntStream.range(0, kinds().size())
                .filter(k -> (m + k) % stride == 0)
                .<Executable>mapToObj(k -> () -> assertFollows(models.get(m), kinds().get(k)))));
    }

    private static RunningCell running(String cell) {
        return RunningCell.compile(StateSpace.of(CellFiles.parse(cell + "estimator E = ekf(C)", Path.of("c.cell"))
                        .project()
                        .getEstimators()
                        .getFirst()
                        .getCell()))
                .get();
    }

    private static void assertFollows(String model, String kind) {
        String cell = "cell C extends " + model + "\n";
        RunningCell truth = running(cell);
        // Until they are fitted, most have a flat OCV.
        if (truth.restVoltage(0.8, ROOM) - truth.restVoltage(0.6, ROOM) < 0.02) {
            cell += "{ ocv = (3.3 + 0.8 * " + (model.matches("(diffusion|hysteresis).*") ? "surface_soc" : "soc")
                    + ") V }\n";
            truth = running(cell);
        }
        Estimator estimator = start(cell + "estimator E = " + kind + "(C)", 0.75);
        truth.rest(0.8, ROOM);
        for (int k = 0; k < 1800; k++) {
            double current = k == 0 ? 0 : truth.capacity() / 3600 * (0.5 + Math.sin(k / 40.0));
            truth.step(k == 0 ? 0 : 1, current, ROOM);
            estimator.step(k == 0 ? 0 : 1, current, truth.voltage(current, ROOM), ROOM);
        }
        boolean exact = !List.of("coulomb", "ann", "kf", "rls_ekf").contains(kind);
        assertEquals(truth.states()[0], estimator.soc(), exact ? 0.015 : 0.1, kind + " on " + model);
    }
}
