package org.cellwright.estimators.internal;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.List;
import java.util.Map;
import org.cellwright.core.Unit;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Symbol;

/**
 * How a real cell's voltage differs from its model's. Most of that lasts: it is three states, which fade as charge moves. One is
 * a bias, one a share of the overpotential, and one a share of the overpotential of the last minutes. The rest is noise.
 */
final class Mismatch {
    private static final double LASTING_SHARE = 0.7;
    private static final double QUICK_SHARE = 0.75;
    private static final double SLOW_SECONDS = 300;
    private static final double FADING_SECONDS = 20_000;

    /** Errors are this many times larger when the cell is empty, which fades over so much SOC; and grow so per kelvin of cold. */
    private static final double WHEN_EMPTY = 4;

    private static final double KNEE = 0.2;
    private static final double PER_KELVIN = 0.025;

    /** The standard deviation of the count after one capacity has moved. */
    private static final double MISCOUNT = 0.001;

    /** The filter is lost if the model is off by so many standard deviations, on average over so long. */
    private static final double LOST_SIGMAS = 12;

    private static final double LOST_SECONDS = 60;
    private static final double SHORTEST_STEP = 1e-4;
    private static final double USUAL_LOAD_ERROR = 0.1;

    private final Plant plant;
    private final Settings options;
    private final Expr atRest;
    private final Expr underLoad;
    private final Expr travel;
    private final Expr scale;
    private final Matrix errors;
    private Expr slow;
    private Expr previous;
    private Expr misfit;

    Mismatch(Plant base, Settings options, EstimatorBuilder estimator) {
        this.options = options;
        Nominal nominal = base.nominal();
        Noise noise = new Noise(base, options);
        atRest = noise.setOr("voltage_noise", nominal.modelError());
        underLoad = noise.setOr("overpotential_noise", nominal.loadError().orElse(Expr.of(USUAL_LOAD_ERROR)));
        travel = CURRENT.abs()
                .times(DT)
                .times(1 / (nominal.oneC() * Nominal.HOUR))
                .named("travel");
        Expr cold = Expr.apply(Op.MAX, Expr.ZERO, Expr.of(Unit.ROOM_TEMPERATURE).minus(TEMPERATURE));
        scale = SOC.times(-1 / KNEE)
                .exp()
                .times(WHEN_EMPTY)
                .plus(1)
                .times(cold.times(PER_KELVIN).plus(1))
                .named("error_scale");
        List<Extra> fading = List.of(
                fading(estimator.variable("bias", "V", Expr.ZERO), atRest),
                fading(estimator.variable("load_share", "", Expr.ZERO), underLoad.times(LASTING_SHARE)),
                fading(estimator.variable("slow_load_share", "", Expr.ZERO), underLoad.times(LASTING_SHARE)));
        errors = Matrix.column(fading.stream().<Expr>map(Extra::symbol).toList());
        Plant widened = base;
        for (Extra extra : fading) {
            widened = widened.with(extra, base.voltage());
        }
        plant = widened;
    }

    private Extra fading(Symbol symbol, Expr sigma) {
        Expr kept = travel.times(-1 / options.number("error_span"))
                .minus(DT.times(1 / FADING_SECONDS))
                .exp()
                .named("error_kept");
        return new Extra(
                symbol,
                0,
                sigma,
                symbol.times(kept),
                sigma.squared().times(Expr.ONE.minus(kept.squared())),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY);
    }

    /** With the three states last. Its voltage is still the model's. */
    Plant plant() {
        return plant;
    }

    void remember(Kalman filter) {
        slow = filter.variable("slow_overpotential", "V", Expr.ZERO);
        previous = filter.variable("previous_overpotential", "V", Expr.ZERO);
        misfit = filter.variable("misfit", "", Expr.ZERO);
    }

    Matrix processCovariance(Noise noise) {
        Matrix q = noise.processCovariance();
        return q.with(0, q.get(0).plus(travel.times(MISCOUNT * MISCOUNT)));
    }

    void follow(Block step) {
        Expr share = Expr.ONE.minus(Observer.pole(SLOW_SECONDS));
        step.stage("Follow the overpotential slowly")
                .set(slow, slow.plus(share.times(plant.overpotential().minus(slow))));
    }

    void open(Block.Stage stage) {
        stage.set(slow, plant.overpotential().substitute(Map.of(CURRENT, Expr.ZERO)))
                .set(previous, plant.overpotential())
                .set(misfit, Expr.ZERO);
    }

    private Matrix voltsPerError() {
        return Matrix.column(Expr.ONE, plant.overpotential(), slow).times(scale);
    }

    Expr voltage() {
        return plant.voltage().plus(voltsPerError().transposed().times(errors).scalar());
    }

    /** A row of the voltage's slopes, with those of the three states filled in. */
    Matrix withSlopes(Matrix slopes) {
        int first = slopes.columns() - errors.rows();
        return Matrix.of(
                1,
                slopes.columns(),
                (i, j) -> j < first ? slopes.get(j) : voltsPerError().get(j - first));
    }

    /**
     * Samples that follow closely share their error, and so count for less: the result does not depend on the rate of sampling.
     * When the load jumps, voltage and current may not have been read at the same moment.
     */
    Expr whiteNoise(Expr isFirst) {
        Expr eta = plant.overpotential();
        Expr variance = atRest.squared()
                .plus(underLoad.squared().times(eta.squared()))
                .times(QUICK_SHARE * QUICK_SHARE)
                .plus(underLoad.times(eta.minus(slow)).squared());
        Expr alike = Expr.of(options.number("error_time")).over(Expr.apply(Op.MAX, DT, Expr.of(SHORTEST_STEP)));
        return variance.times(scale.squared())
                .times(Expr.choose(isFirst, Expr.ONE, alike.plus(1)))
                .plus(eta.minus(previous).squared())
                .named("R");
    }

    /** Returns whether the voltage has for a while been further from the model's than any error of that explains. */
    Expr watch(Block step, Expr hasVoltage) {
        Expr sigma = atRest.plus(underLoad.times(plant.overpotential().abs().plus(slow.abs())))
                .times(scale);
        Expr sigmas = VOLTAGE.minus(plant.voltage()).over(sigma).clamped(-2 * LOST_SIGMAS, 2 * LOST_SIGMAS);
        // No one sample, however long after the last, is believed alone.
        Expr share = Expr.apply(Op.MIN, DT.times(1 / LOST_SECONDS), Expr.of(0.25));
        step.stage("Watch for a jump of the SOC")
                .set(misfit, misfit.plus(Expr.choose(hasVoltage, share.times(sigmas.minus(misfit)), Expr.ZERO)))
                .set(previous, plant.overpotential());
        return Expr.of(LOST_SIGMAS).lessThan(misfit.abs());
    }
}
