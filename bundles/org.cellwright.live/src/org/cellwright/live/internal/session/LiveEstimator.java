package org.cellwright.live.internal.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.live.internal.port.PluginThread;
import org.cellwright.live.internal.recording.EstimatorFingerprint;
import org.cellwright.live.internal.recording.EstimatorState;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Simulator;

/** One estimator on a thread of its own. Once it has failed it is named, and asked nothing more. */
public final class LiveEstimator implements AutoCloseable {
    private final EstimatorSetup setup;
    private final PluginThread worker;
    private final Consumer<Problem> warnings;
    private final Contribution kind;
    private EstimatorFingerprint fingerprint;
    private Estimator estimator;
    private Simulator cell;
    private boolean started;
    private boolean failed;
    /** What it was started with; NaN once it has been stepped. */
    private double told = Double.NaN;

    LiveEstimator(EstimatorSetup setup, Consumer<Problem> warnings) {
        this.setup = setup;
        this.warnings = warnings;
        this.kind = Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind()).orElseThrow();
        this.worker = new PluginThread("Estimator " + setup.getName());
    }

    /** @param cells gives the compiled cell */
    void compile(Function<Cell, Simulator> cells) {
        cell = cells.apply(setup.getCell());
        try {
            fingerprint = EstimatorFingerprint.of(setup, kind);
            Supplier<Estimator> code =
                    worker.call(() -> Estimators.compile(setup), PluginThread.PATIENCE_AT_START_SECONDS);
            estimator = worker.call(code::get, PluginThread.PATIENCE_SECONDS);
        } catch (PluginThread.Fault fault) {
            fail(fault);
        }
    }

    EstimatorSetup setup() {
        return setup;
    }

    public String name() {
        return setup.getName();
    }

    public boolean hasFailed() {
        return failed;
    }

    boolean isStarted() {
        return started || failed;
    }

    /** The SOC at which its cell, at rest before, shows a step's voltage. */
    double socFrom(LiveStep step) {
        Log first = new Log(
                "",
                new double[1],
                new double[] {step.current()},
                new double[] {step.voltage()},
                new double[] {step.temperature()},
                Log.ABSENT,
                Log.ABSENT);
        return cell.socAtStart(first).orElse(Double.NaN);
    }

    /** Whether one of these memories is of this very estimator. */
    boolean isAmong(List<EstimatorState> memories) {
        return memories.stream().anyMatch(memory -> memory.fingerprint().equals(fingerprint));
    }

    /** Why {@link #resume} takes only the SOC from these memories. */
    public String whyNotRestored(List<EstimatorState> memories) {
        EstimatorFingerprint saved =
                EstimatorState.closest(memories, name(), fingerprint).fingerprint();
        if (saved.equals(fingerprint)) {
            return "its state could not be restored";
        }
        String revised = "revision " + saved.revision() + " of " + kind.id() + ", which now has revision "
                + fingerprint.revision();
        if (saved.digest().equals(fingerprint.digest())) {
            return "the checkpoint is of " + revised;
        }
        // A revision that adds an option changes the digest too.
        return "the checkpoint is of another cell, estimator or options"
                + (saved.revision() < fingerprint.revision() ? ", or of " + revised : "");
    }

    void start(double soc, double temperature) {
        resume(List.of(new EstimatorState(name(), EstimatorFingerprint.NONE, soc, new double[0])), temperature);
    }

    /** Says whether more than the SOC was taken over. */
    public boolean resume(List<EstimatorState> memories, double temperature) {
        EstimatorState memory = EstimatorState.closest(memories, name(), fingerprint);
        started = true;
        told = memory.soc();
        return ask(() -> memory.giveTo(estimator, fingerprint, temperature)).orElse(false);
    }

    Optional<EstimatorState> memory() {
        double initial = told;
        return ask(() -> {
                    double[] state = estimator.save().clone();
                    return new EstimatorState(
                            name(),
                            fingerprint,
                            state.length == 0 && !Double.isNaN(initial) ? initial : estimator.soc(),
                            state);
                })
                .filter(memory -> Double.isFinite(memory.soc()));
    }

    private <T> Optional<T> ask(Callable<T> question) {
        try {
            return failed ? Optional.empty() : Optional.of(worker.call(question, PluginThread.PATIENCE_SECONDS));
        } catch (PluginThread.Fault fault) {
            fail(fault);
            return Optional.empty();
        }
    }

    /** Starts on some steps. The result waits for the verdicts, which are fewer than the steps if the estimator fails. */
    Supplier<List<Reading.Verdict>> follow(List<LiveStep> steps) {
        if (failed) {
            return List::of;
        }
        told = Double.NaN;
        List<Reading.Verdict> verdicts = Collections.synchronizedList(new ArrayList<>(steps.size()));
        Future<Boolean> work = worker.begin(() -> {
            for (LiveStep step : steps) {
                verdicts.add(take(step));
                worker.advance();
            }
            return true;
        });
        return () -> {
            try {
                worker.await(work, PluginThread.PATIENCE_SECONDS);
                return List.copyOf(verdicts);
            } catch (PluginThread.Fault fault) {
                List<Reading.Verdict> given = List.copyOf(verdicts);
                fail(fault);
                return given;
            }
        };
    }

    private Reading.Verdict take(LiveStep step) {
        step.applyTo(estimator);
        double soc = estimator.soc();
        if (!Double.isFinite(soc)) {
            throw new InputException(
                    "it has no finite estimate at " + Decimals.significant(step.time(), 9) + " s",
                    "Check the device's scales, and that the formulas of "
                            + setup.getCell().getName() + " are finite from 0 to 100 % SOC.");
        }
        Map<String, Double> outputs = estimator.outputs();
        return new Reading.Verdict(
                soc,
                estimator.socSigma(),
                estimator.expectedVoltage(),
                outputs.isEmpty() ? Map.of() : new LinkedHashMap<>(outputs));
    }

    private void fail(PluginThread.Fault fault) {
        failed = true;
        worker.close();
        Problem cause = fault.blame(kind).problems().getFirst();
        warnings.accept(Problem.warning(
                cause.location(), "the estimator " + name() + " is left out: " + cause.message(), cause.remedy()));
    }

    @Override
    public void close() {
        worker.close();
    }
}
