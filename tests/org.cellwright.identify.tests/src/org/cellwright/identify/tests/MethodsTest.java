package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FitMethod;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.language.CellFiles;
import org.cellwright.simulation.internal.cell.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
    @TempDir
    Path folder;

    private FittedCell fit(FitMethod method, String model, List<String> additions, Log... logs) {
        List<Dataset> trials = Stream.of(logs)
                .map(log -> new Dataset(log.name(), log, OptionalDouble.empty()))
                .toList();
        return CellFitting.fit(
                new CellFitting.Request(
                        trials,
                        Optional.ofNullable(model),
                        additions,
                        Optional.empty(),
                        OptionalDouble.empty(),
                        method,
                        CellFitting.DEFAULT_MEMORY,
                        folder.resolve("a.cell")),
                Progress.NONE);
    }

    private String file(String body) throws IOException {
        return Files.writeString(
                        folder.resolve("model.cell"),
                        "cell M { capacity = 1.8 Ah ocv = (3.56 + 0.356 * soc + 0.2827 * soc^3) V " + body + " }")
                .toString();
    }

    private static FittedValue.Entry entry(FittedCell fitted, String name, String place) {
        return fitted.values().stream()
                .filter(value -> value.name().equals(name))
                .flatMap(value -> value.entries().stream())
                .filter(entry -> entry.place().equals(place))
                .findFirst()
                .orElseThrow();
    }

    /** The cell of Lagraoui et al.: 1.8 Ah, 201 mOhm, and 60 mOhm with 933 F. */
    private static Log onePair(double[] time, DoubleUnaryOperator load, double noise, int seed) {
        Random random = new Random(seed);
        double[] current =
                Arrays.stream(time).map(t -> t == 0 ? 0 : load.applyAsDouble(t)).toArray();
        double[] voltage = new double[time.length];
        double soc = 1;
        double pair = 0;
        for (int k = 0; k < time.length; k++) {
            double dt = k == 0 ? 0 : time[k] - time[k - 1];
            soc -= current[k] * dt / 6480;
            pair += (0.06 * current[k] - pair) * -Math.expm1(-dt / 55.98);
            voltage[k] = 3.56
                    + 0.356 * soc
                    + 0.2827 * soc * soc * soc
                    - 0.201 * current[k]
                    - pair
                    + noise * random.nextGaussian();
        }
        return Log.of("one pair", time, current, voltage);
    }

    private static double[] even(double dt, double duration) {
        return IntStream.rangeClosed(0, (int) Math.round(duration / dt))
                .mapToDouble(k -> k * dt)
                .toArray();
    }

    private static double pedal(double time) {
        return new Random(31 * (long) Math.ceil(time / 20 - 1e-9) * 7919).nextDouble(-1.5, 3);
    }

    private static void assertOnePair(FittedCell fitted, String place, double share) {
        assertEquals(0.201, entry(fitted, "R0", place).value(), 0.201 * share);
        assertEquals(0.06, entry(fitted, "R1", place).value(), 0.06 * share);
        assertEquals(55.98, entry(fitted, "tau1", "").value(), 55.98 * share);
    }

    private static final String ONE_PAIR =
            "circuit ocv + R0 + (R1 || C1) R0 = fit(50 mOhm) R1 = fit(10 mOhm) tau1 = fit(10 s) C1 = tau1 / R1";

    @ParameterizedTest
    @ValueSource(strings = {"LM", "PATTERN", "PULSE", "RELAXATION"})
    void everyMethodFindsOnePairInASinglePulse(FitMethod method) throws IOException {
        assertOnePair(
                fit(method, file(ONE_PAIR), List.of(), onePair(even(2, 900), t -> t > 30 && t <= 90 ? 1.8 : 0, 0, 1)),
                "",
                0.001);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 10})
    void recursiveLeastSquaresWorksAtAnySampleTime(double dt) throws IOException {
        assertOnePair(
                fit(FitMethod.RLS, file(ONE_PAIR), List.of(), onePair(even(dt, 6000), MethodsTest::pedal, 2e-4, 2)),
                "",
                0.01);
    }

    @Test
    void recursiveLeastSquaresFollowsAResistanceThatChanges() {
        Log steady = onePair(even(1, 8000), MethodsTest::pedal, 0, 3);
        double[] voltage = IntStream.range(0, steady.size())
                .mapToDouble(k -> steady.voltage()[k] - (k > 4000 ? 0.1 * steady.current()[k] : 0))
                .toArray();
        FittedCell fitted =
                fit(FitMethod.RLS, null, List.of(), Log.of("ageing", steady.time(), steady.current(), voltage));
        assertEquals(0.201, entry(fitted, "R0", "80 %").value(), 0.004);
        assertEquals(0.301, entry(fitted, "R0", "10 %").value(), 0.004);
    }

    @Test
    void theOrderOfTheRelaxationsIsFound() {
        FittedCell two = fit(FitMethod.RELAXATION, null, List.of(), KnownCell.slow(0), KnownCell.pulses(1e-4));
        assertEquals("thevenin2", two.model());
        assertEquals(8, entry(two, "tau1", "").value(), 0.16);
        assertEquals(150, entry(two, "tau2", "").value(), 3);
        assertEquals(KnownCell.r0(0.5), entry(two, "R0", "50 %").value(), 0.001);
        assertEquals(
                "thevenin1",
                fit(
                                FitMethod.RELAXATION,
                                null,
                                List.of(),
                                onePair(even(1, 9000), t -> t % 1000 > 100 && t % 1000 <= 300 ? 3 : 0, 1e-4, 4))
                        .model());
    }

    @Test
    void intervalsHoldTheTruthAboutNineteenTimesInTwenty() throws IOException {
        String model = file(ONE_PAIR);
        Map<String, Double> truth = Map.of("R0", 0.201, "R1", 0.06, "tau1", 55.98);
        double squares = 0;
        int trials = 40;
        for (int seed = 0; seed < trials; seed++) {
            FittedCell fitted =
                    fit(FitMethod.LM, model, List.of(), onePair(even(1, 2000), MethodsTest::pedal, 5e-3, seed));
            for (Map.Entry<String, Double> known : truth.entrySet()) {
                FittedValue.Entry found = entry(fitted, known.getKey(), "");
                squares += Math.pow(
                        (found.value() - known.getValue())
                                / ((found.confidence().high()
                                                - found.confidence().low())
                                        / 2
                                        / 1.96),
                        2);
            }
        }
        // Errors in units of the claimed deviation: neither overconfident nor uselessly wide.
        assertEquals(0.95, Math.sqrt(squares / trials / truth.size()), 0.2);
    }

    @Test
    void whatTheLogsCannotTellIsFlagged() throws IOException {
        String body =
                "circuit ocv + Ra + Rb + (R1 || C1) Ra = fit(50 mOhm) Rb = fit(50 mOhm) R1 = if current < 0 A then fit(1 Ohm) else fit(10 mOhm) C1 = fit(100 F, 10 F .. 900 F)";
        FittedCell fitted =
                fit(FitMethod.LM, file(body), List.of(), onePair(even(1, 3000), t -> Math.abs(pedal(t)), 1e-3, 5));
        assertEquals(
                List.of("Ra", "Rb", "R1 #1", "C1"),
                fitted.values().stream()
                        .filter(value ->
                                !value.entries().getFirst().confidence().determined())
                        .map(FittedValue::name)
                        .toList());
        assertEquals("at its bound", entry(fitted, "C1", "").confidence().note());
    }

    @Test
    void formsOfOcvAreRankedAndAFittedOneRises() {
        Log cubic = onePair(even(60, 72_000), t -> 0.09, 0, 6);
        List<FittedCell.OcvForm> ranking =
                fit(FitMethod.OCV, null, List.of(), cubic).ocvForms();
        assertTrue(
                ranking.getFirst().id().matches("ocv_(polynomial.|cubic|linear)") && ranking.size() >= 8,
                ranking::toString);
        assertEquals(
                0,
                ranking.stream()
                        .filter(form -> form.id().equals("ocv_polynomial4"))
                        .findFirst()
                        .orElseThrow()
                        .rmse(),
                1e-3);

        // A free polynomial rings on a plateau between two cliffs.
        double[] plateau = Arrays.stream(cubic.time())
                .map(t -> 3.3 - 1e-7 * t + 0.3 * Math.exp(-t / 500) - 0.8 * Math.exp((t - 72_000) / 1500))
                .toArray();
        for (String form : List.of("ocv_polynomial7", "ocv_logarithmic", "ocv_cubic")) {
            FittedCell fitted =
                    fit(FitMethod.OCV, null, List.of(form), Log.of("plateau", cubic.time(), cubic.current(), plateau));
            assertEquals(
                    List.of(),
                    CellFiles.parse(fitted.text(), folder.resolve("a.cell")).problems(),
                    form);
        }
    }

    /** A cell of 2 Ah with 10 mV of hysteresis, whose OCV gains 0.5 mV/K, and that stores less of a charge in the cold. */
    private static Log script(double celsius, double soc, double current, double change) {
        double efficiency = celsius == 25 ? 0.99 : 0.96;
        double duration = Math.abs(change * 7200 / current) / (current < 0 ? efficiency : 1);
        double[] time = IntStream.rangeClosed(0, 2000)
                .mapToDouble(k -> duration * k / 2000)
                .toArray();
        double[] currents = Arrays.stream(time).map(t -> t == 0 ? 0 : current).toArray();
        double[] voltage = IntStream.rangeClosed(0, 2000)
                .mapToDouble(k -> KnownCell.ocv(soc + change * k / 2000)
                        + 0.0005 * celsius
                        - 0.1 * currents[k]
                        - 0.01 * Math.signum(currents[k]))
                .toArray();
        return new Log(
                "script",
                time,
                currents,
                voltage,
                Arrays.stream(time).map(t -> 273.15 + celsius).toArray(),
                Log.ABSENT,
                Log.ABSENT);
    }

    @Test
    void theFourScriptsGiveCapacityEfficiencyAndTheOcvAtAnyTemperature() {
        Log[] logs = DoubleStream.of(5, 25)
                .boxed()
                .flatMap(celsius -> Stream.of(
                        script(celsius, 1, 0.07, -0.95),
                        script(25, 0.05, 0.07, -0.05),
                        script(celsius, 0, -0.07, 0.9),
                        script(25, 0.9, -0.07, 0.1)))
                .toArray(Log[]::new);
        FittedCell fitted = fit(FitMethod.OCV, null, List.of(), logs);
        assertEquals(7200, fitted.capacity(), 0.01);
        assertEquals(0.99, entry(fitted, "charge_efficiency", "").value(), 1e-9);
        assertTrue(
                fitted.notices().contains("the four-script test at 5 degC gives 2 Ah and an efficiency of 96.00 %"),
                fitted.notices()::toString);
        for (int percent = 20; percent <= 90; percent += 10) {
            assertEquals(
                    KnownCell.ocv(percent / 100.0),
                    entry(fitted, "ocv0", percent + " %").value(),
                    5e-4);
            assertEquals(0.0005, entry(fitted, "ocv_rel", percent + " %").value(), 1e-5);
        }
    }

    /** By linear regression of the voltage on the current and on some terms of z, the SOC with its margin. */
    private static double leastPossibleError(Log log, DoubleFunction<DoubleStream> terms) {
        double[] charge = log.current().clone();
        Arrays.parallelPrefix(charge, Double::sum);
        DoubleSummaryStatistics range = Arrays.stream(charge).summaryStatistics();
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                log.voltage(),
                IntStream.range(0, log.size())
                        .mapToObj(k -> DoubleStream.concat(
                                        DoubleStream.of(log.current()[k]),
                                        terms.apply(0.99
                                                - 0.98
                                                        * (charge[k] - range.getMin())
                                                        / (range.getMax() - range.getMin())))
                                .toArray())
                        .toArray(double[][]::new));
        return Math.sqrt(regression.calculateResidualSumOfSquares() / log.size());
    }

    @Test
    void everyInstalledModelCanBeFittedWithoutGuessesAtAnySize() {
        Map<String, DoubleFunction<DoubleStream>> terms = Map.of(
                "shepherd",
                z -> DoubleStream.of(1 / z),
                "unnewehr",
                DoubleStream::of,
                "nernst",
                z -> DoubleStream.of(Math.log(z), Math.log(1 - z)));
        Log drive = KnownCell.drive(7, 1, 5000, 1e-3);
        Log pack = Log.of(
                "pack",
                drive.time(),
                Arrays.stream(drive.current()).map(current -> 40 * current).toArray(),
                Arrays.stream(drive.voltage()).map(volts -> 13 * volts).toArray());
        for (String model : Catalog.all(ExtensionPoint.MODELS).stream()
                .filter(installed -> installed.plugin().equals("org.cellwright.library"))
                // Those for spectra have a test of their own, and their many states take long on a log.
                .filter(installed -> !Boolean.parseBoolean(installed.attribute("spectrumCandidate")))
                .map(Contribution::id)
                .toList()) {
            double error = fit(FitMethod.LM, model, List.of(), drive).voltageRmse();
            if (terms.containsKey(model)) {
                assertEquals(leastPossibleError(drive, terms.get(model)), error, 0.01 * error, model);
            } else {
                // Those without RC pairs miss about 25 mV here.
                assertEquals(0, error, 0.035, model);
            }
            if (!model.equals("spm")) {
                assertEquals(
                        13 * error, fit(FitMethod.LM, model, List.of(), pack).voltageRmse(), 0.1 * 13 * error, model);
            }
        }
    }
}
