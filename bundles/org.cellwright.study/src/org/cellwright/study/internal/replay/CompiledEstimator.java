package org.cellwright.study.internal.replay;

import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.internal.PluginTimeout;
import org.cellwright.extensions.internal.Watchdog;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.comparison.TestCase;
import org.cellwright.study.internal.scoring.Scores;

/**
 * An estimator, compiled. It may be used by several threads at once. Whatever its code does wrong, be it to throw, to give
 * NaN or to hang, comes out as an {@link InputException} that names it.
 */
public final class CompiledEstimator {
    private static final int MOST_VARIANTS_KEPT = 64;
    private static final int COMPILING_IN_STEPS = 3;

    /** The code for one error of the model. */
    private record Variant(Cell cell, Supplier<Estimator> code, Lazy<Simulator> wrongCell) {}

    /** One run: what the estimator started from, and how it did. */
    public record Scored(double initialSoc, Scores scores) {}

    private final EstimatorSetup setup;
    private final SimulatorCache ownCell = new SimulatorCache();
    private final Lazy<Variant> asWritten = new Lazy<>();
    private final LinkedHashMap<ParameterError, Lazy<Variant>> variants = new LinkedHashMap<>(16, 0.75f, true);
    private volatile InputException hang;

    /** Compiles nothing yet. */
    public CompiledEstimator(EstimatorSetup setup) {
        this.setup = setup;
    }

    public static CompiledEstimator of(EstimatorSetup setup) {
        CompiledEstimator contender = new CompiledEstimator(setup);
        contender.variant(ParameterError.NONE, Progress.NONE);
        return contender;
    }

    public String name() {
        return setup.getName();
    }

    public EstimatorSetup setup() {
        return setup;
    }

    /** An estimator that has hung once is not run again. */
    public Optional<Problem> hang() {
        return Optional.ofNullable(hang).map(refusal -> refusal.problems().getFirst());
    }

    /**
     * Runs the estimator on time, current, voltage and temperature: it never sees a log's counter or reference.
     *
     * @param initialSoc what it is told; if empty, what the first voltage says
     */
    public EstimateSeries run(Log log, OptionalDouble initialSoc, Progress progress) {
        return trace(TestCase.plain(log, initialSoc), ownCell, true, progress);
    }

    public EstimateSeries trace(TestCase situation, SimulatorCache cells, boolean withOutputs, Progress progress) {
        Variant variant = variant(ParameterError.of(situation.conditions()), progress);
        double start = start(variant, cells, situation, 0);
        return running(
                situation,
                progress,
                watchdog -> EstimatorLoop.trace(variant.code.get(), start, situation, withOutputs, watchdog));
    }

    public Scored score(TestCase situation, int repeat, SimulatorCache cells, Progress progress) {
        Variant variant = variant(ParameterError.of(situation.conditions()), progress);
        double start = start(variant, cells, situation, repeat);
        return new Scored(
                start,
                running(
                        situation,
                        progress,
                        watchdog -> EstimatorLoop.score(variant.code.get(), start, situation, repeat, watchdog)));
    }

    /** The nanoseconds of a step in one pass. */
    public double time(Dataset trial, Progress progress) {
        Variant variant = variant(ParameterError.NONE, progress);
        return running(
                TestCase.plain(trial.log(), OptionalDouble.empty()),
                progress,
                watchdog -> EstimatorLoop.time(variant.code.get(), trial.log(), watchdog));
    }

    /** The operations of a step; NaN for an estimator in plain Java. */
    public double operations(Progress progress) {
        return compiling(
                progress,
                () -> Estimators.hasProgram(setup)
                        ? Estimators.program(setup).routine("step").operationCount()
                        : Double.NaN);
    }

    private double start(Variant variant, SimulatorCache cells, TestCase situation, int repeat) {
        return situation.conditions().initialSoc().orElseGet(() -> {
            Simulator cell = variant.cell == setup.getCell()
                    ? cells.of(variant.cell)
                    : variant.wrongCell.get(() -> Simulator.of(variant.cell));
            return cell.socAtStart(new FaultySensors(situation, repeat).opening())
                    .orElseThrow(() -> new InputException(
                            setup.getOrigin(),
                            situation.trial().name() + " has no voltage to start " + name() + " from",
                            "Give the starting SOC: --initial-soc, or initial_soc in a scenario."));
        });
    }

    private Variant variant(ParameterError error, Progress progress) {
        boolean right = error.equals(ParameterError.NONE);
        return (right ? asWritten : slotFor(error)).get(() -> {
            EstimatorSetup applied = right ? setup : error.applyTo(setup);
            return new Variant(applied.getCell(), compiling(progress, () -> Estimators.compile(applied)), new Lazy<>());
        });
    }

    private synchronized Lazy<Variant> slotFor(ParameterError error) {
        Lazy<Variant> slot = variants.computeIfAbsent(error, any -> new Lazy<>());
        if (variants.size() > MOST_VARIANTS_KEPT) {
            variants.pollFirstEntry();
        }
        return slot;
    }

    private <T> T compiling(Progress progress, Supplier<T> work) {
        return watched(
                new Watchdog(),
                work,
                COMPILING_IN_STEPS * PluginTimeout.seconds(),
                () -> progress.report("Compiling " + name(), 0),
                () -> "while being compiled");
    }

    private <T> T running(TestCase situation, Progress progress, Function<Watchdog, T> work) {
        Watchdog watchdog = new Watchdog();
        Log log = situation.log();
        String data = situation.trial().name();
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
                    culprit() + " hangs: it gave no answer for " + seconds + " s",
                    "Update or remove the plug-in. If it is only slow, allow a step more seconds with CELLWRIGHT_JAVA_OPTS=-Dcellwright.plugin.seconds=60.");
            throw hang;
        } catch (ExecutionException e) {
            throw explain(e.getCause(), when.get());
        }
    }

    private InputException explain(Throwable fault, String when) {
        return switch (fault) {
            case InputException refusal -> refusal;
            case EstimatorLoop.NotFinite notFinite ->
                new InputException(
                        setup.getOrigin(),
                        culprit() + " has no finite estimate " + when,
                        "Either the plug-in is at fault, or the formulas of "
                                + setup.getCell().getName()
                                + " are not finite from 0 to 100 % SOC: keep roots and logarithms away from zero with min(...) and max(...).");
            case OutOfMemoryError full ->
                new InputException(
                        setup.getOrigin(),
                        culprit() + " ran out of memory " + when,
                        "Allow more, for example with CELLWRIGHT_JAVA_OPTS=-Xmx8g.");
            default ->
                new InputException(
                        setup.getOrigin(),
                        culprit() + " failed " + when + ": " + fault,
                        "Update or remove the plug-in.");
        };
    }

    private String culprit() {
        return name()
                + Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind())
                        .map(kind -> " ('" + kind.id() + "' of the plug-in " + kind.plugin() + ")")
                        .orElse("");
    }
}
