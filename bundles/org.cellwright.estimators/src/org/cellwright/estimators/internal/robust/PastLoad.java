package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** The unknown load before the first sample, as a multiple of {@code typical_load}, and the polarisation that it left. */
final class PastLoad {
    private static final double MAX_SECONDS = 1500;

    /** For how long the first sample's current is assumed to have flowed after the past load. */
    private static final double RECENT_SECONDS = 3;

    /** From this C-rate on, the cell counts as fully in use. */
    private static final double IN_USE_C_RATE = 0.2;

    /** Below this C-rate, the cell counts as charging. */
    private static final double CHARGING_C_RATE = -0.1;

    /** Standard deviation of the past load while charging. It is wide, since the current may be regenerative braking. */
    private static final double CHARGING_SIGMA = 1.3;

    private static final double IDLE_SIGMA = 0.6;
    private static final double EXTRA_SIGMA_IN_USE = 0.1;

    /** The factor on the standard deviation at the full voltage, which a recent load would not have left. */
    private static final double FULL_SIGMA_FACTOR = 0.15;

    private final StateSpace cell;
    private final SharedModel model;
    private final double typicalCurrent;
    private final Expr isCharging;
    private final Expr mean;
    private final Expr sigma;

    /** @param distanceFromFull 0 at the full voltage, and 1 or more where the cell is clearly not full */
    PastLoad(StateSpace cell, SharedModel model, Settings options, Expr distanceFromFull) {
        this.cell = cell;
        this.model = model;
        typicalCurrent = options.number("typical_load") * model.nominal().oneC();
        Expr cRate = CURRENT.over(model.nominal().oneC());
        Expr inUse = cRate.over(IN_USE_C_RATE).clamped(0, 1).named("in_use");
        isCharging = cRate.lessThan(Expr.of(CHARGING_C_RATE));
        // A light load may have been steady, or be a pause in a drive. The mean lies between the two cases.
        Expr present = cRate.over(options.number("typical_load")).clamped(-1, 1);
        mean = Expr.choose(
                        isCharging,
                        present,
                        Expr.apply(Op.MAX, present, Expr.ZERO).plus(inUse).times(0.5))
                .named("likely_past_load");
        Expr otherSigma =
                inUse.times(EXTRA_SIGMA_IN_USE).plus(IDLE_SIGMA).times(distanceFromFull.clamped(FULL_SIGMA_FACTOR, 1));
        sigma = Expr.choose(isCharging, Expr.of(CHARGING_SIGMA), otherSigma).named("past_load_sigma");
    }

    Expr mean() {
        return mean;
    }

    Expr sigma() {
        return sigma;
    }

    /** Applies the past load and then the present current to the model, at a fixed SOC, and sets its sensitivities. */
    void simulate(Block block) {
        Plant plant = model.plant();
        Matrix states = plant.cellStates();
        // A cell that is nearly full cannot have been discharged for long.
        Expr seconds = Expr.choose(isCharging, Expr.ONE, Expr.ONE.minus(SOC))
                .times(cell.nominalCapacity() / typicalCurrent)
                .clamped(0, MAX_SECONDS)
                .named("past_seconds");
        block.repeat(2, (phase, each) -> {
            Expr isPast = Expr.apply(Op.EQUAL, phase, Expr.ZERO);
            Expr dt = Expr.choose(isPast, seconds, seconds.clamped(0, RECENT_SECONDS));
            Expr current = Expr.choose(isPast, Expr.of(typicalCurrent), CURRENT);
            Matrix before = plant.statesAtSoc(SOC.plus(CURRENT.times(DT).over(cell.nominalCapacity())));
            Matrix change = plant.nextCellStates()
                    .substitute(states, before)
                    .substitute(Map.of(DT, dt, CURRENT, current))
                    .minus(states)
                    .with(0, Expr.ZERO)
                    .named("change");
            SharedModel.Parameter load = model.pastLoad();
            Block.Stage stage = each.stage("Simulate the past load, then the present current")
                    .set(states, states.plus(change.times(Expr.choose(isPast, mean, Expr.ONE))))
                    .set(load.value(), mean);
            model.setSensitivity(
                    stage, load, change.zip(load.stateSensitivity(), (now, old) -> Expr.choose(isPast, now, old)));
            for (SharedModel.Parameter tracked : model.trackedParameters()) {
                Matrix direct = change.jacobian(Matrix.column(tracked.value()));
                model.setSensitivity(
                        stage,
                        tracked,
                        direct.zip(
                                tracked.stateSensitivity(),
                                (now, old) -> Expr.choose(isPast, now.times(mean), now.plus(old))));
            }
        });
    }
}
