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
 * A Gaussian sum filter. One {@link SharedModel} of the cell runs at every sample. A few times a minute, a {@link FilterBank}
 * weighs hypotheses of the SOC and of a sensor offset against the mean residual, and allows for the {@link VoltageError}.
 */
public final class RobustFilter implements Recipe {
    /** The filter starts again if the voltage stays so many standard deviations from the model's for about so long. */
    private static final double LOST_SIGMAS = 4;

    private static final double LOST_SECONDS = 60;

    /** No single update, however long after the last, can make the filter start again. */
    private static final double LARGEST_SHARE_OF_AN_UPDATE = 0.3;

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
        Expr isFirst = initialisation.isNow();
        model.predict(step);
        initialisation.write(step);
        model.accumulate(step, isFirst).set(expected, model.voltage().plus(bank.voltageCorrection()));

        Expr isDue = Expr.apply(Op.LESS_OR_EQUAL, Expr.of(options.number("update_time")), model.elapsed());
        step.when(Expr.apply(Op.OR, isFirst, Expr.apply(Op.AND, initialisation.isDone(), isDue)), update -> {
            Expr share =
                    Expr.apply(Op.MIN, model.measuredTime().over(LOST_SECONDS), Expr.of(LARGEST_SHARE_OF_AN_UPDATE));
            Expr sigmas = bank.update(update, isFirst).clamped(-2 * LOST_SIGMAS, 2 * LOST_SIGMAS);
            Block.Stage mix = update.stage("Move the model to the mean of the bank");
            bank.mix(mix);
            mix.set(misfit, Expr.choose(isFirst, Expr.ZERO, misfit.plus(share.times(sigmas.minus(misfit)))));
        });

        Expr isLost = Expr.of(LOST_SIGMAS).lessThan(misfit.abs());
        step.when(Expr.apply(Op.OR, isLost, Plant.spoilt(model.watched(bank.socVariance()))), lost -> {
            Block.Stage restart =
                    lost.stage("Start again from the next voltage").set(misfit, Expr.ZERO);
            model.reset(restart);
            initialisation.repeat(restart);
        });
        EnergyAndPower.write(model.plant(), options, estimator);
    }
}
