package org.cellwright.study;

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
import org.cellwright.extensions.internal.Patience;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;

/**
 * An estimator, compiled. It may be used by several threads at once. Whatever its code does wrong, be it to throw, to give
 * NaN or to hang, comes out as an {@link InputException} that names it.
 */
public final class Contender {
    private static final int MOST_VARIANTS_KEPT = 64;
    private static final int COMPILING_IN_STEPS = 3;

    /** The code for one error of the model. */
    private record Variant(Cell cell, Supplier<Estimator> code, Once<Simulator> wrongCell) {}

    /** One run: what the estimator started from, and how it did. */
    record Scored(double initialSoc, Scores scores) {}

    private final EstimatorSetup setup;
    private final Simulators ownCell = new Simulators();
    private final Once<Variant> asWritten = new Once<>();
    private final LinkedHashMap<ModelError, Once<Variant>> variants = new LinkedHashMap<>(16, 0.75f, true);
    private volatile InputException hang;

    /** Compiles nothing yet. */
    Contender(EstimatorSetup setup) {
        this.setup = setup;
    }

    public static Contender of(EstimatorSetup setup) {
        Contender contender = new Contender(setup);
        contender.variant(ModelError.NONE, Progress.NONE);
        return contender;
    }

    public String name() {
        return setup.getName();
    }

    EstimatorSetup setup() {
        return setup;
    }

    /** An estimator that has hung once is not run again. */
    Optional<Problem> hang() {
        return Optional.ofNullable(hang).map(refusal -> refusal.problems().getFirst());
    }

    /**
     * Runs the estimator on time, current, voltage and temperature: it never sees a log's counter or reference.
     *
     * @param initialSoc what it is told; if empty, what the first voltage says
     */
    public Estimate run(Log log, OptionalDouble initialSoc, Progress progress) {
        return trace(Situation.plain(log, initialSoc), ownCell, true, progress);
    }

    Estimate trace(Situation situation, Simulators cells, boolean withOutputs, Progress progress) {
        Variant variant = variant(ModelError.of(situation.conditions()), progress);
        double start = start(variant, cells, situation, 0);
        return running(
                situation,
                progress,
                watchdog -> Pass.trace(variant.code.get(), start, situation, withOutputs, watchdog));
    }

    Scored score(Situation situation, int repeat, Simulators cells, Progress progress) {
        Variant variant = variant(ModelError.of(situation.conditions()), progress);
        double start = start(variant, cells, situation, repeat);
        return new Scored(
                start,
                running(
                        situation,
                        progress,
                        watchdog -> Pass.score(variant.code.get(), start, situation, repeat, watchdog)));
    }

    /** The nanoseconds of a step in one pass. */
    double time(Trial trial, Progress progress) {
        Variant variant = variant(ModelError.NONE, progress);
        return running(
                Situation.plain(trial.log(), OptionalDouble.empty()),
                progress,
                watchdog -> Pass.time(variant.code.get(), trial.log(), watchdog));
    }

    /** The operations of a step; NaN for an estimator in plain Java. */
    double operations(Progress progress) {
        return compiling(
                progress,
                () -> Estimators.hasProgram(setup)
                        ? Estimators.program(setup).routine("step").operationCount()
                        : Double.NaN);
    }

    private double start(Variant variant, Simulators cells, Situation situation, int repeat) {
        return situation.conditions().initialSoc().orElseGet(() -> {
            Simulator cell = variant.cell == setup.getCell()
                    ? cells.of(variant.cell)
                    : variant.wrongCell.get(() -> Simulator.of(variant.cell));
            return cell.socAtStart(new Sensors(situation, repeat).opening())
                    .orElseThrow(() -> new InputException(
                            setup.getOrigin(),
                            situation.trial().name() + " has no voltage to start " + name() + " from",
                            "Give the starting SOC: --initial-soc, or initial_soc in a scenario."));
        });
    }

    private Variant variant(ModelError error, Progress progress) {
        boolean right = error.equals(ModelError.NONE);
        return (right ? asWritten : slotFor(error)).get(() -> {
            EstimatorSetup applied = right ? setup : error.applyTo(setup);
            return new Variant(applied.getCell(), compiling(progress, () -> Estimators.compile(applied)), new Once<>());
        });
    }

    private synchronized Once<Variant> slotFor(ModelError error) {
        Once<Variant> slot = variants.computeIfAbsent(error, any -> new Once<>());
        if (variants.size() > MOST_VARIANTS_KEPT) {
            variants.pollFirstEntry();
        }
        return slot;
    }

    private <T> T compiling(Progress progress, Supplier<T> work) {
        return watched(
                new Watchdog(),
                work,
                COMPILING_IN_STEPS * Patience.seconds(),
                () -> progress.report("Compiling " + name(), 0),
                () -> "while being compiled");
    }

    private <T> T running(Situation situation, Progress progress, Function<Watchdog, T> work) {
        Watchdog watchdog = new Watchdog();
        Log log = situation.log();
        String data = situation.trial().name();
        return watched(
                watchdog,
                () -> work.apply(watchdog),
                Patience.seconds(),
                () -> progress.report("Running " + name() + " on " + data, (double) watchdog.position() / log.size()),
                () -> "at " + Decimals.significant(log.time()[watchdog.position()], 9) + " s of " + data);
    }

    private <T> T watched(Watchdog watchdog, Supplier<T> work, int seconds, Runnable waiting, Supplier<String> when) {
        if (hang != null) {
            throw hang;
        }
        try {
            return watchdog.run(work, seconds, waiting);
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
            case Pass.NotFinite notFinite ->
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
