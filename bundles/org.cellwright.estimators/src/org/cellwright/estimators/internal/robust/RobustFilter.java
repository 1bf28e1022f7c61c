package org.cellwright.estimators.internal.robust;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.plant.EnergyAndPower;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/**
 * A Gaussian sum filter. One {@link SharedModel} of the cell runs at every sample. Every {@code update_time}, a {@link
 * FilterBank} tests hypotheses of the SOC and of a sensor offset against the mean voltage residual, allowing for the
 * {@link VoltageError}. The equations are in docs/estimators.md.
 */
public final class RobustFilter implements Recipe {
    /** The filter restarts when its low-pass filtered voltage error exceeds this many standard deviations. */
    private static final double RESTART_SIGMAS = 4;

    /** Time constant of that low-pass filter. */
    private static final double MISFIT_SECONDS = 60;

    /** Largest gain of the low-pass filter, so that one update alone cannot cause a restart. */
    private static final double MAX_MISFIT_GAIN = 0.3;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        SharedModel model = new SharedModel(cell, options, estimator);
        VoltageError error = new VoltageError(cell, model, options);
        FilterBank bank = new FilterBank(model, error, options, estimator);
        Initialisation initialisation = new Initialisation(cell, model, error, bank, options, estimator);
        Expr misfit = estimator.variable("misfit", "", Expr.ZERO);
        Expr expected = estimator.variable(
                "expected_voltage", "V", Expr.of(model.nominal().restVoltage(0.5)));
        estimator.reportExpectedVoltage(expected);

        Block step = estimator.step();
        Expr isFirst = initialisation.isFirst();
        model.predict(step);
        initialisation.write(step);
        model.accumulate(step, isFirst).set(expected, model.voltage().plus(bank.voltageCorrection()));

        Expr isDue = Expr.apply(Op.LESS_OR_EQUAL, Expr.of(options.number("update_time")), model.elapsed());
        step.when(Expr.apply(Op.OR, isFirst, Expr.apply(Op.AND, initialisation.isDone(), isDue)), update -> {
            Expr gain = Expr.apply(Op.MIN, model.measuredTime().over(MISFIT_SECONDS), Expr.of(MAX_MISFIT_GAIN));
            Expr sigmas = bank.update(update, isFirst).clamped(-2 * RESTART_SIGMAS, 2 * RESTART_SIGMAS);
            Block.Stage combine = update.stage("Move the model to the mean of the bank");
            bank.combine(combine);
            combine.set(misfit, Expr.choose(isFirst, Expr.ZERO, misfit.plus(gain.times(sigmas.minus(misfit)))));
        });

        if (estimator.isRecording()) {
            Block.Stage recorded = step.stage("");
            estimator.recordSignal(recorded, "misfit", "", misfit);
            estimator.recordSignal(recorded, "model_error", "V", bank.voltageCorrection());
        }
        Expr hasDiverged = Expr.of(RESTART_SIGMAS).lessThan(misfit.abs());
        step.when(
                Expr.apply(Op.OR, hasDiverged, Plant.anyNonFinite(model.valuesToCheck(bank.socVariance()))),
                diverged -> {
                    Block.Stage restart =
                            diverged.stage("Start again from the next voltage").set(misfit, Expr.ZERO);
                    model.reset(restart);
                    initialisation.requestRestart(restart);
                });
        EnergyAndPower.write(model.plant(), options, estimator);
    }
}
