package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;

import org.cellwright.circuit.FittedRange;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimators.internal.kalman.Noise;
import org.cellwright.estimators.internal.kalman.ParameterTracking;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/**
 * How far the measured voltage is expected to be from the model's. It starts from the errors that the cell states, and grows
 * wherever the model is known less well: outside the fitted range, near empty, on a sustained charge, and with age.
 */
final class VoltageError {
    private static final double USUAL_LOAD_ERROR = 0.1;
    private static final double USUAL_SOC_ERROR = 0.002;

    /** Errors are this many times larger again when the cell is empty, which fades over so much SOC. */
    private static final double WHEN_EMPTY = 5;

    private static final double EMPTY_SOC = 0.15;

    /** For each kelvin outside the fitted range: the relative growth at rest, and what is added to the share under load. */
    private static final double AT_REST_PER_KELVIN = 0.02;

    private static final double LOAD_SHARE_PER_KELVIN = 0.015;

    /** The same for a model without a law of temperature: resistances change by about this much. */
    private static final double RESISTANCE_PER_KELVIN = 0.035;

    /** What is added to the share under load by a current that is beyond the fitted ones by as much as the largest. */
    private static final double LOAD_SHARE_PER_CURRENT = 0.3;

    /** The OCV's slope beyond the fitted SOC may be off by this share. */
    private static final double SLOPE_ERROR = 0.5;

    /** The error in SOC for each C of sustained current, under which the electrodes empty unevenly. */
    private static final double SOC_PER_C_RATE = 0.008;

    /** The errors double up to this sustained C-rate of charging, which tests cover far less than discharge. */
    private static final double CHARGING_C_RATE = 0.2;

    /** Ageing that doubles the resistance also changes the OCV by this share of the voltage. */
    private static final double AGED_OCV = 0.02;

    /** It changes the shape of the resistances by this share of their growth. */
    private static final double AGED_RESISTANCE = 0.5;

    /** Other logs differ from the fitted ones by this much more than their left-out stretches do. */
    private static final double AT_REST_MARGIN = 1.2;

    private static final double SOC_MARGIN = 1.5;

    private final Expr atRest;
    private final Expr inRangeShare;
    private final Expr underLoad;
    private final Expr ofPolarisation;
    private final Expr statedInSoc;
    private final Expr inSoc;
    private final Expr nearEmpty;

    VoltageError(StateSpace cell, SharedModel model, Settings options) {
        NominalValues nominal = model.nominal();
        Noise noise = new Noise(model.plant(), options);
        Expr kelvins = beyond(FittedRange.TEMPERATURE, cell, TEMPERATURE).named("kelvins_beyond_fit");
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

        nearEmpty = SOC.over(-EMPTY_SOC).exp().times(WHEN_EMPTY).plus(1).named("near_empty");
        atRest = hypot(
                noise.setOr("voltage_noise", nominal.modelError())
                        .times(kelvins.times(AT_REST_PER_KELVIN).plus(1))
                        .times(charging),
                ageing.times(AGED_OCV * nominal.restVoltage(0.5)));
        Expr stated = noise.setOr("overpotential_noise", nominal.loadError().orElse(Expr.of(USUAL_LOAD_ERROR)));
        underLoad = hypot(
                        stated.times(charging)
                                .plus(kelvins.times(
                                        cell.dependsOnTemperature() ? LOAD_SHARE_PER_KELVIN : RESISTANCE_PER_KELVIN))
                                .plus(beyond(FittedRange.CURRENT, cell, model.meanCurrent())
                                        .times(LOAD_SHARE_PER_CURRENT / largestCurrent)),
                        ageing.times(AGED_RESISTANCE))
                .named("load_error");
        ofPolarisation = underLoad.minus(stated).times(model.sustainedCurrent()).times(model.resistance());
        inRangeShare = stated.squared()
                .plus(ageing.times(AGED_RESISTANCE).squared())
                .over(underLoad.squared().plus(1e-12));
        statedInSoc = nominal.socError().orElse(Expr.of(USUAL_SOC_ERROR));
        inSoc = statedInSoc
                .plus(cRate.abs().times(SOC_PER_C_RATE))
                .plus(beyond(FittedRange.SOC, cell, SOC).times(SLOPE_ERROR))
                .times(SOC_MARGIN)
                .named("soc_error");
    }

    private static Expr beyond(FittedRange range, StateSpace cell, Expr value) {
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

    /** In volts: the part that does not grow with the load, where the OCV has this slope. */
    Expr bias(Expr slope) {
        return atRest.times(nearEmpty)
                .times(AT_REST_MARGIN)
                .squared()
                .plus(inSoc.times(slope).squared())
                .plus(ofPolarisation.squared())
                .sqrt();
    }

    /** A share of the overpotential. */
    Expr loadShare() {
        return underLoad.times(nearEmpty);
    }

    /** The share of that variance which fades as charge moves. What extrapolation adds to it stays. */
    Expr fadingShare() {
        return inRangeShare;
    }

    Expr statedInSoc() {
        return statedInSoc;
    }
}
