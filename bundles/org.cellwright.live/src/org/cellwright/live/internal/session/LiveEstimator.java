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

/** One estimator on its own thread. After a failure it is reported, and not called again. */
public final class LiveEstimator implements AutoCloseable {
    private final EstimatorSetup setup;
    private final PluginThread thread;
    private final Consumer<Problem> warnings;
    private final Contribution kind;
    private EstimatorFingerprint fingerprint;
    private Estimator estimator;
    private Simulator cell;
    private boolean started;
    private boolean failed;
    /** The SOC that it was started with; NaN after the first step. */
    private double initialSoc = Double.NaN;

    LiveEstimator(EstimatorSetup setup, Consumer<Problem> warnings) {
        this.setup = setup;
        this.warnings = warnings;
        this.kind = Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind()).orElseThrow();
        this.thread = new PluginThread("Estimator " + setup.getName());
    }

    /** @param cells gives the compiled cell */
    void compile(Function<Cell, Simulator> cells) {
        cell = cells.apply(setup.getCell());
        try {
            fingerprint = EstimatorFingerprint.of(setup, kind);
            Supplier<Estimator> code = thread.call(() -> Estimators.compile(setup), PluginThread.START_TIMEOUT_SECONDS);
            estimator = thread.call(code::get, PluginThread.TIMEOUT_SECONDS);
        } catch (PluginThread.Failure fault) {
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

    /** The SOC at which its cell has a step's voltage, assuming rest before the step. */
    double socFromVoltage(LiveStep step) {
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

    /** Whether one of these states has this estimator's fingerprint. */
    boolean hasStateIn(List<EstimatorState> states) {
        return states.stream().anyMatch(savedState -> savedState.fingerprint().equals(fingerprint));
    }

    /** Why {@link #resume} takes only the SOC from these states. */
    public String whyNotRestored(List<EstimatorState> states) {
        EstimatorFingerprint saved =
                EstimatorState.closest(states, name(), fingerprint).fingerprint();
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

    /** Returns true if the whole state was restored, and false if only the SOC was. */
    public boolean resume(List<EstimatorState> states, double temperature) {
        EstimatorState savedState = EstimatorState.closest(states, name(), fingerprint);
        started = true;
        initialSoc = savedState.soc();
        return callGuarded(() -> savedState.restoreInto(estimator, fingerprint, temperature))
                .orElse(false);
    }

    Optional<EstimatorState> state() {
        double initial = initialSoc;
        return callGuarded(() -> {
                    double[] state = estimator.save().clone();
                    return new EstimatorState(
                            name(),
                            fingerprint,
                            state.length == 0 && !Double.isNaN(initial) ? initial : estimator.soc(),
                            state);
                })
                .filter(savedState -> Double.isFinite(savedState.soc()));
    }

    private <T> Optional<T> callGuarded(Callable<T> call) {
        try {
            return failed ? Optional.empty() : Optional.of(thread.call(call, PluginThread.TIMEOUT_SECONDS));
        } catch (PluginThread.Failure fault) {
            fail(fault);
            return Optional.empty();
        }
    }

    /**
     * Submits steps. The supplier waits for the estimates, of which there are fewer than steps if the estimator fails.
     */
    Supplier<List<Reading.Estimate>> submit(List<LiveStep> steps) {
        if (failed) {
            return List::of;
        }
        initialSoc = Double.NaN;
        List<Reading.Estimate> estimates = Collections.synchronizedList(new ArrayList<>(steps.size()));
        Future<Boolean> work = thread.submit(() -> {
            for (LiveStep step : steps) {
                estimates.add(estimate(step));
                thread.heartbeat();
            }
            return true;
        });
        return () -> {
            try {
                thread.await(work, PluginThread.TIMEOUT_SECONDS);
                return List.copyOf(estimates);
            } catch (PluginThread.Failure fault) {
                List<Reading.Estimate> given = List.copyOf(estimates);
                fail(fault);
                return given;
            }
        };
    }

    private Reading.Estimate estimate(LiveStep step) {
        step.applyTo(estimator);
        double soc = estimator.soc();
        if (!Double.isFinite(soc)) {
            throw new InputException(
                    "it has no finite estimate at " + Decimals.significant(step.time(), 9) + " s",
                    "Check the device's scales, and that the formulas of "
                            + setup.getCell().getName() + " are finite from 0 to 100 % SOC.");
        }
        Map<String, Double> outputs = estimator.outputs();
        return new Reading.Estimate(
                soc,
                estimator.socSigma(),
                estimator.expectedVoltage(),
                outputs.isEmpty() ? Map.of() : new LinkedHashMap<>(outputs));
    }

    private void fail(PluginThread.Failure fault) {
        failed = true;
        thread.close();
        Problem cause = fault.toInputException(kind).problems().getFirst();
        warnings.accept(Problem.warning(
                cause.location(), "the estimator " + name() + " is left out: " + cause.message(), cause.remedy()));
    }

    @Override
    public void close() {
        thread.close();
    }
}
