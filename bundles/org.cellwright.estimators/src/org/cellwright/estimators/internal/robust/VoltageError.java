package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;

import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.limits.FittedRange;
import org.cellwright.estimators.internal.kalman.Noise;
import org.cellwright.estimators.internal.kalman.ParameterTracking;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/**
 * The expected error of the model's voltage, σ_b and σ_k in docs/estimators.md. It starts from the errors that the cell
 * states, and grows outside the fitted range, near empty, during a sustained charge, and with age.
 */
final class VoltageError {
    /** Relative error of the overpotential at the first sample, for which the preceding load is unknown. */
    static final double FIRST_OVERPOTENTIAL_ERROR = 0.15;

    private static final double DEFAULT_LOAD_ERROR = 0.1;
    private static final double DEFAULT_SOC_ERROR = 0.002;

    /** The factor near empty is g = 1 + EMPTY_GAIN exp(-SOC / EMPTY_SOC). */
    private static final double EMPTY_GAIN = 5;

    private static final double EMPTY_SOC = 0.15;

    /** Relative growth of a per kelvin outside the fitted range. */
    private static final double REST_ERROR_PER_KELVIN = 0.02;

    /** Added to β per kelvin outside the fitted range. */
    private static final double LOAD_ERROR_PER_KELVIN = 0.015;

    /** Added instead if the cell does not depend on temperature: the typical change of a resistance per kelvin. */
    private static final double RESISTANCE_PER_KELVIN = 0.035;

    /** Added to β per unit of current outside the fitted range. The unit is the largest fitted current. */
    private static final double LOAD_ERROR_PER_CURRENT = 0.3;

    /** Added to z per unit of SOC outside the fitted range: the relative error of the extrapolated OCV slope. */
    private static final double SLOPE_ERROR = 0.5;

    /** Added to z per C of sustained current, under which the electrodes discharge unevenly. */
    private static final double SOC_ERROR_PER_C_RATE = 0.008;

    /** a and β double at this sustained C-rate of charge, because tests cover charge far less than discharge. */
    private static final double CHARGING_C_RATE = 0.2;

    /** Relative change of the OCV when ageing doubles the resistance. */
    private static final double AGED_OCV = 0.02;

    /** Relative change in the shape of the resistances, per unit of their growth. */
    private static final double AGED_RESISTANCE = 0.5;

    /** Factor on a: new logs differ from the fitted ones by more than cross-validation shows. */
    private static final double REST_MARGIN = 1.2;

    /** Factor on z, for the same reason. */
    private static final double SOC_MARGIN = 1.5;

    private final Expr a;
    private final Expr phi;
    private final Expr beta;
    private final Expr polarisationError;
    private final Expr statedSocError;
    private final Expr z;
    private final Expr g;

    VoltageError(StateSpace cell, SharedModel model, Settings options) {
        NominalValues nominal = model.nominal();
        Noise noise = new Noise(model.plant(), options);
        Expr kelvins =
                distanceOutside(FittedRange.TEMPERATURE, cell, TEMPERATURE).named("kelvins_beyond_fit");
        double largestCurrent = Math.max(
                nominal.oneC() / 20,
                Math.max(
                        FittedRange.CURRENT.max(cell).orElse(0),
                        -FittedRange.CURRENT.min(cell).orElse(0)));
        Expr cRate = model.sustainedCurrent().over(nominal.oneC());
        Expr charging = cRate.over(-CHARGING_C_RATE).clamped(0, 1).plus(1).named("charging_factor");
        Expr ageing = ParameterTracking.resistanceFactor(model.plant())
                .map(factor -> Expr.apply(Op.MAX, factor.minus(1), Expr.ZERO).named("ageing"))
                .orElse(Expr.ZERO);

        g = SOC.over(-EMPTY_SOC).exp().times(EMPTY_GAIN).plus(1).named("near_empty");
        a = hypot(
                noise.optionOr("voltage_noise", nominal.modelError())
                        .times(kelvins.times(REST_ERROR_PER_KELVIN).plus(1))
                        .times(charging),
                ageing.times(AGED_OCV * nominal.restVoltage(0.5)));
        Expr statedLoadError =
                noise.optionOr("overpotential_noise", nominal.loadError().orElse(Expr.of(DEFAULT_LOAD_ERROR)));
        beta = hypot(
                        statedLoadError
                                .times(charging)
                                .plus(kelvins.times(
                                        cell.dependsOnTemperature() ? LOAD_ERROR_PER_KELVIN : RESISTANCE_PER_KELVIN))
                                .plus(distanceOutside(FittedRange.CURRENT, cell, model.meanCurrent())
                                        .times(LOAD_ERROR_PER_CURRENT / largestCurrent)),
                        ageing.times(AGED_RESISTANCE))
                .named("load_error");
        polarisationError =
                beta.minus(statedLoadError).times(model.sustainedCurrent()).times(model.resistance());
        phi = statedLoadError
                .squared()
                .plus(ageing.times(AGED_RESISTANCE).squared())
                .over(beta.squared().plus(1e-12));
        statedSocError = nominal.socError().orElse(Expr.of(DEFAULT_SOC_ERROR));
        z = statedSocError
                .plus(cRate.abs().times(SOC_ERROR_PER_C_RATE))
                .plus(distanceOutside(FittedRange.SOC, cell, SOC).times(SLOPE_ERROR))
                .times(SOC_MARGIN)
                .named("soc_error");
    }

    private static Expr distanceOutside(FittedRange range, StateSpace cell, Expr value) {
        Expr distance = Expr.ZERO;
        if (range.min(cell).isPresent()) {
            distance = Expr.apply(
                    Op.MAX, distance, Expr.of(range.min(cell).getAsDouble()).minus(value));
        }
        return range.max(cell).isPresent()
                ? Expr.apply(Op.MAX, distance, value.minus(range.max(cell).getAsDouble()))
                : distance;
    }

    private static Expr hypot(Expr a, Expr b) {
        return b.is(0) ? a : a.squared().plus(b.squared()).sqrt();
    }

    /** σ_b, in volts: the error that does not grow with the load, where the OCV has this slope. */
    Expr sigmaB(Expr slope) {
        return a.times(g)
                .times(REST_MARGIN)
                .squared()
                .plus(z.times(slope).squared())
                .plus(polarisationError.squared())
                .sqrt();
    }

    /** g β, which is σ_k as a fraction of the overpotential. */
    Expr relativeLoadError() {
        return beta.times(g);
    }

    /** φ, the fraction of β² that decorrelates with charge throughput. The error of extrapolation persists. */
    Expr phi() {
        return phi;
    }

    Expr statedSocError() {
        return statedSocError;
    }
}
