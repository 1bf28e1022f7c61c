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
    /**
     * Factor on load_error. The error under load is correlated over many samples, but the filter treats it as white
     * noise.
     */
    private static final double CORRELATION_INFLATION = 5;

    /** R, which grows with the overpotential. */
    Expr voltageVariance() {
        NominalValues nominal = plant.nominal();
        Expr relativeError = optionOr(
                "overpotential_noise", nominal.loadError().orElse(Expr.ZERO).times(CORRELATION_INFLATION));
        return optionOr("voltage_noise", nominal.modelError())
                .squared()
                .plus(plant.overpotential().times(relativeError).squared());
    }

    public Expr optionOr(String option, Expr fallback) {
        return options.numbers(option).isEmpty() ? fallback : Expr.of(options.number(option));
    }

    /** The standard deviation of each sample, in amperes. */
    public double currentNoise() {
        return options.findNumber("current_noise").orElse(plant.nominal().oneC() / 100);
    }

    /** Q: the current's noise through each state's response to the current, plus a random walk of the SOC. */
    Matrix processCovariance() {
        Matrix b = plant.augment(plant.nextCellStates().jacobian(Matrix.column(CURRENT)), augmented -> Expr.ZERO)
                .times(currentNoise())
                .named("B");
        Expr walk = DT.times(Math.pow(options.number("soc_drift"), 2) / NominalValues.HOUR);
        Matrix walks = plant.augment(
                plant.cellStates().map(state -> state == SOC ? walk : Expr.ZERO), AugmentedState::processVariance);
        return b.times(b.transposed()).plus(Matrix.diagonal(walks));
    }

    /** The initial P: the SOC's error, its effect on the rest states, and an unknown polarisation. */
    Matrix initialCovariance() {
        Matrix withSoc = plant.restStatesPerSoc().times(options.number("initial_soc_sigma"));
        // The uncertainty is that of the physical states, so a ladder in modal form gives the same filter.
        Matrix physical = plant.nominal().perPhysicalState(plant.cellStates());
        Matrix voltsPerUnit = Matrix.column(plant.voltage())
                .jacobian(plant.cellStates())
                .substitute(plant.states(), plant.initialStates())
                .times(physical)
                .transposed();
        Expr volts = Expr.of(options.number("initial_polarisation_sigma"));
        Matrix polarisationVariances = voltsPerUnit.map(slope -> Expr.choose(
                Expr.of(1e-6).lessThan(slope.abs()), volts.over(slope).squared(), Expr.ZERO));
        Matrix variances = plant.augment(
                polarisationVariances.with(0, Expr.ZERO),
                augmented -> augmented.sigma().squared());
        Matrix basis = Matrix.of(
                variances.rows(),
                variances.rows(),
                (i, j) -> Math.max(i, j) < physical.rows() ? physical.get(i, j) : Expr.of(i == j ? 1 : 0));
        return withSoc.times(withSoc.transposed())
                .plus(basis.times(Matrix.diagonal(variances)).times(basis.transposed()))
                .substitute(plant.states(), plant.initialStates());
    }
}
