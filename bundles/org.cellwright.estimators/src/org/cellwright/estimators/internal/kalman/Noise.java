package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/** The covariances of a Kalman-type filter, from options that mean the same however many states the cell has. */
public record Noise(Plant plant, Settings options) {
    /** A model's error under load lasts for many samples, so a filter that takes it for white noise must think it larger. */
    private static final double PERSISTENCE = 5;

    /** A model is the less exact the further the cell is from rest. */
    Expr voltageVariance() {
        NominalValues nominal = plant.nominal();
        Expr share = setOr(
                "overpotential_noise", nominal.loadError().orElse(Expr.ZERO).times(PERSISTENCE));
        return setOr("voltage_noise", nominal.modelError())
                .squared()
                .plus(plant.overpotential().times(share).squared());
    }

    public Expr setOr(String option, Expr derived) {
        return options.numbers(option).isEmpty() ? derived : Expr.of(options.number(option));
    }

    /** The standard deviation of each sample, in amperes. */
    public double currentNoise() {
        return options.findNumber("current_noise").orElse(plant.nominal().oneC() / 100);
    }

    /** What one step adds: the current's noise through each state's response to the current, and a walk of the SOC. */
    Matrix processCovariance() {
        Matrix b = plant.withExtras(plant.ownNext().jacobian(Matrix.column(CURRENT)), extra -> Expr.ZERO)
                .times(currentNoise())
                .named("B");
        Expr walk = DT.times(Math.pow(options.number("soc_drift"), 2) / NominalValues.HOUR);
        Matrix walks =
                plant.withExtras(plant.own().map(state -> state == SOC ? walk : Expr.ZERO), AugmentedState::variance);
        return b.times(b.transposed()).plus(Matrix.diagonal(walks));
    }

    /** A wrong SOC moves the state of rest with it; besides, the cell may not be quite at rest. */
    Matrix initialCovariance() {
        Matrix withSoc = plant.restPerSoc().times(options.number("initial_soc_sigma"));
        Matrix voltsPerUnit = Matrix.column(plant.voltage())
                .jacobian(plant.own())
                .substitute(plant.states(), plant.start())
                .transposed();
        Expr volts = Expr.of(options.number("initial_polarisation_sigma"));
        Matrix unrest = voltsPerUnit.map(slope -> Expr.choose(
                Expr.of(1e-6).lessThan(slope.abs()), volts.over(slope).squared(), Expr.ZERO));
        Matrix variances = plant.withExtras(
                unrest.with(0, Expr.ZERO), extra -> extra.sigma().squared());
        return withSoc.times(withSoc.transposed())
                .plus(Matrix.diagonal(variances))
                .substitute(plant.states(), plant.start());
    }
}
