package org.cellwright.study.internal.replay;

import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.estimation.RecordingEstimator;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.internal.BuiltIns;
import org.cellwright.extensions.internal.PluginTimeout;
import org.cellwright.extensions.internal.Watchdog;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.comparison.TestCase;
import org.cellwright.study.internal.scoring.Scores;

/**
 * A compiled estimator. Thread-safe. If its code throws, gives NaN or hangs, the caller gets an {@link InputException}
 * that names it.
 */
public final class CompiledEstimator {
    private static final int MAX_CACHED_VARIANTS = 64;
    private static final int COMPILE_TIMEOUT_FACTOR = 3;

    /** A built-in recipe does not hang, but the largest nonlinear cells take a minute on a busy machine. */
    private static final int BUILT_IN_COMPILE_SECONDS = 1800;

    /** The code for one parameter error. */
    private record Variant(Cell cell, Supplier<Estimator> code, Lazy<Simulator> perturbedCell) {}

    /** The initial SOC and the scores of one run. */
    public record Scored(double initialSoc, Scores scores) {}

    private final EstimatorSetup setup;
    private final boolean takesAmbient;
    private final SimulatorCache ownCell = new SimulatorCache();
    private final Lazy<Variant> asWritten = new Lazy<>();
    private final LinkedHashMap<ParameterError, Lazy<Variant>> variants = new LinkedHashMap<>(16, 0.75f, true);
    private volatile InputException hang;

    /** Compiles nothing yet. */
    public CompiledEstimator(EstimatorSetup setup) {
        this.setup = setup;
        takesAmbient = ThermalModel.estimatorsTakeAmbient(setup.getCell());
    }

    public static CompiledEstimator of(EstimatorSetup setup) {
        CompiledEstimator estimator = new CompiledEstimator(setup);
        estimator.variant(ParameterError.NONE, Progress.NONE);
        return estimator;
    }

    public String name() {
        return setup.getName();
    }

    public EstimatorSetup setup() {
        return setup;
    }

    /** An estimator that has hung once is not run again. */
    public Optional<Problem> hang() {
        return Optional.ofNullable(hang).map(error -> error.problems().getFirst());
    }

    /**
     * Runs the estimator on time, current, voltage and temperature: it never sees a log's counter or reference.
     *
     * @param initialSoc if empty, it is found from the first voltage
     */
    public EstimateSeries run(Log log, OptionalDouble initialSoc, Progress progress) {
        return trace(TestCase.plain(log, initialSoc), ownCell, true, progress);
    }

    public EstimateSeries trace(TestCase logged, SimulatorCache cells, boolean withOutputs, Progress progress) {
        TestCase testCase = withInputTemperature(logged, cells);
        Variant variant = variant(ParameterError.of(testCase.conditions()), progress);
        double start = initialSoc(variant, cells, testCase, 0);
        return running(
                testCase,
                progress,
                watchdog -> EstimatorLoop.trace(variant.code.get(), start, testCase, withOutputs, watchdog));
    }

    /** Runs the first repeat with the estimator's inner signals. A failure during the run is part of the result. */
    public RecordedRun record(TestCase testCase, SimulatorCache cells, Progress progress) {
        ParameterError error = ParameterError.of(testCase.conditions());
        EstimatorSetup applied = error.equals(ParameterError.NONE) ? setup : error.applyTo(setup);
        double start = initialSoc(variant(error, progress), cells, testCase, 0);
        RecordingEstimator code =
                compiling(progress, () -> Estimators.compileRecording(applied).get());
        Log log = testCase.log();
        RecordedRun run = new RecordedRun(
                testCase,
                EstimatorLoop.emptySeries(start, log),
                EstimatorLoop.allMissing(log),
                EstimatorLoop.allMissing(log),
                code.signals().stream()
                        .map(signal ->
                                new Simulation.StateSeries(signal.name(), signal.unit(), EstimatorLoop.allMissing(log)))
                        .toList(),
                Optional.empty());
        try {
            return running(testCase, progress, watchdog -> EstimatorLoop.record(code, run, testCase, watchdog));
        } catch (InputException e) {
            if (e == hang) {
                throw e;
            }
            return new RecordedRun(
                    testCase,
                    run.estimate(),
                    run.current(),
                    run.voltage(),
                    run.inner(),
                    Optional.of(e.problems().getFirst()));
        }
    }

    public Scored score(TestCase logged, int repeat, SimulatorCache cells, Progress progress) {
        TestCase testCase = withInputTemperature(logged, cells);
        Variant variant = variant(ParameterError.of(testCase.conditions()), progress);
        double start = initialSoc(variant, cells, testCase, repeat);
        return new Scored(
                start,
                running(
                        testCase,
                        progress,
                        watchdog -> EstimatorLoop.score(variant.code.get(), start, testCase, repeat, watchdog)));
    }

    /** The nanoseconds of a step in one pass. */
    public double time(Dataset dataset, Progress progress) {
        Variant variant = variant(ParameterError.NONE, progress);
        return running(
                TestCase.plain(dataset.log(), OptionalDouble.empty()),
                progress,
                watchdog -> EstimatorLoop.time(variant.code.get(), dataset.log(), watchdog));
    }

    /** The operations of a step; NaN for an estimator in plain Java. */
    public double operations(Progress progress) {
        return compiling(
                progress,
                () -> Estimators.hasProgram(setup)
                        ? Estimators.program(setup).routine("step").operationCount()
                        : Double.NaN);
    }

    /** An estimator that models all of the cell's heating must be given the ambient temperature, not the cell's. */
    private TestCase withInputTemperature(TestCase testCase, SimulatorCache cells) {
        if (!takesAmbient) {
            return testCase;
        }
        Dataset dataset = testCase.dataset();
        return new TestCase(
                new Dataset(dataset.name(), cells.of(setup.getCell()).asInput(dataset.log()), dataset.referenceSoc()),
                testCase.reference(),
                testCase.capacity(),
                testCase.conditions(),
                testCase.firstSample());
    }

    private double initialSoc(Variant variant, SimulatorCache cells, TestCase testCase, int repeat) {
        return testCase.conditions().initialSoc().orElseGet(() -> {
            Simulator cell = variant.cell == setup.getCell()
                    ? cells.of(variant.cell)
                    : variant.perturbedCell.get(() -> Simulator.of(variant.cell));
            return cell.socAtStart(new FaultySensors(testCase, repeat).readToFirstVoltage())
                    .orElseThrow(() -> new InputException(
                            setup.getOrigin(),
                            testCase.dataset().name() + " has no voltage to start " + name() + " from",
                            "Give the starting SOC: --initial-soc, or initial_soc in a scenario."));
        });
    }

    private Variant variant(ParameterError error, Progress progress) {
        boolean isExact = error.equals(ParameterError.NONE);
        return (isExact ? asWritten : slotFor(error)).get(() -> {
            EstimatorSetup applied = isExact ? setup : error.applyTo(setup);
            return new Variant(applied.getCell(), compiling(progress, () -> Estimators.compile(applied)), new Lazy<>());
        });
    }

    private synchronized Lazy<Variant> slotFor(ParameterError error) {
        Lazy<Variant> slot = variants.computeIfAbsent(error, any -> new Lazy<>());
        if (variants.size() > MAX_CACHED_VARIANTS) {
            variants.pollFirstEntry();
        }
        return slot;
    }

    private <T> T compiling(Progress progress, Supplier<T> work) {
        return watched(
                new Watchdog(),
                work,
                isBuiltIn() ? BUILT_IN_COMPILE_SECONDS : COMPILE_TIMEOUT_FACTOR * PluginTimeout.seconds(),
                () -> progress.report("Compiling " + name(), 0),
                () -> "while being compiled");
    }

    private <T> T running(TestCase testCase, Progress progress, Function<Watchdog, T> work) {
        Watchdog watchdog = new Watchdog();
        Log log = testCase.log();
        String data = testCase.dataset().name();
        return watched(
                watchdog,
                () -> work.apply(watchdog),
                PluginTimeout.seconds(),
                () -> progress.report("Running " + name() + " on " + data, (double) watchdog.position() / log.size()),
                () -> "at " + Decimals.significant(log.time()[watchdog.position()], 9) + " s of " + data);
    }

    private <T> T watched(Watchdog watchdog, Supplier<T> work, int seconds, Runnable waiting, Supplier<String> when) {
        if (hang != null) {
            throw hang;
        }
        try {
            return watchdog.run(work::get, seconds, waiting);
        } catch (TimeoutException e) {
            // Where it hung first depends on the threads, so the message leaves that out.
            hang = new InputException(
                    setup.getOrigin(),
                    description() + " hangs: it gave no answer for " + seconds + " s",
                    remedy()
                            + " If it is only slow, allow a step more seconds with CELLWRIGHT_JAVA_OPTS=-Dcellwright.plugin.seconds=60.");
            throw hang;
        } catch (ExecutionException e) {
            throw explain(e.getCause(), when.get());
        }
    }

    private InputException explain(Throwable fault, String when) {
        return switch (fault) {
            case InputException error -> error;
            case EstimatorLoop.NonFiniteSocException notFinite ->
                new InputException(
                        setup.getOrigin(),
                        description() + " has no finite estimate " + when,
                        "Either the estimator is at fault, or the formulas of "
                                + setup.getCell().getName()
                                + " are not finite from 0 to 100 % SOC: keep roots and logarithms away from zero with min(...) and max(...).");
            case OutOfMemoryError full ->
                new InputException(
                        setup.getOrigin(),
                        description() + " ran out of memory " + when,
                        "Allow more, for example with CELLWRIGHT_JAVA_OPTS=-Xmx8g.");
            default ->
                new InputException(setup.getOrigin(), description() + " failed " + when + ": " + fault, remedy());
        };
    }

    private boolean isBuiltIn() {
        return Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind())
                .filter(BuiltIns::isBuiltIn)
                .isPresent();
    }

    private String remedy() {
        return Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind())
                .map(BuiltIns::remedyForFault)
                .orElse("");
    }

    private String description() {
        return name()
                + Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind())
                        .filter(kind -> !BuiltIns.isBuiltIn(kind))
                        .map(kind -> " ('" + kind.id() + "' of the plug-in " + kind.plugin() + ")")
                        .orElse("");
    }
}
