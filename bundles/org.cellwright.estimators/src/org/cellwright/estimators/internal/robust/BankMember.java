package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.estimators.internal.kalman.AugmentedState;
import org.cellwright.estimators.internal.kalman.Kalman;
import org.cellwright.estimators.internal.kalman.Noise;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * One Kalman filter of the bank. Its equations are in docs/estimators.md, in the same symbols.
 *
 * @param x the states: δ (its SOC less the shared model's), the sensor offset o, the normalised voltage errors b and k,
 *     then the parameters θ, of which the first is the past load
 * @param p their covariance
 * @param w the weight of this filter in the bank
 */
record BankMember(SharedModel model, VoltageError error, Settings options, Matrix x, Matrix p, Expr w) {
    static final int DELTA = 0;
    static final int OFFSET = 1;
    static final int B = 2;
    static final int K = 3;
    static final int THETA = 4;

    /** The slow part of the voltage error under load, relative to σ_k. */
    static final double SLOW_FRACTION = 0.7;

    /** The fast part of the voltage error, which is measurement noise, relative to σ_b and σ_k. */
    private static final double FAST_FRACTION = 0.75;

    /** Correlation time of b and k in a cell at rest. */
    private static final double CORRELATION_SECONDS = 20_000;

    /** Standard deviation of the counted SOC after a charge throughput of one capacity. */
    private static final double COUNTING_SIGMA = 0.001;

    /** Degrees of freedom of the innovation's Student's t distribution, whose exponent (ν + 1) / 2 is then 4. */
    private static final double NU = 7;

    /** Limits on d, which keep the weights from underflowing in single precision. */
    private static final double MAX_INNOVATION_DISTANCE = 1000;

    private static final double MAX_CONSTRAINT_DISTANCE = 3;

    /** R differs between the filters at the first update, so their likelihoods are scaled by this variance instead. */
    private static final double FIRST_LIKELIHOOD_SCALE = 1e-4;

    private static final double TINY = 1e-12;

    /** The distribution that a filter starts from. The past load is a multiple of {@code typical_load}. */
    record Hypothesis(Expr weight, Expr soc, Expr socVariance, Expr pastLoad, Expr pastLoadSigma) {}

    /** A column with one entry for each state. */
    private Matrix column(Expr delta, Expr offset, Expr b, Expr k, Function<SharedModel.Parameter, Expr> theta) {
        return Matrix.column(Stream.concat(
                        Stream.of(delta, offset, b, k),
                        model.parameters().stream().map(theta))
                .toList());
    }

    /** x_m, the states that the shared model runs with. */
    private Matrix modelStates() {
        return column(Expr.ZERO, model.offset().symbol(), Expr.ZERO, Expr.ZERO, SharedModel.Parameter::value);
    }

    void start(Block.Stage stage, Hypothesis hypothesis, Expr hasOffset) {
        Matrix mean = modelStates()
                .with(DELTA, hypothesis.soc.minus(SOC))
                .with(OFFSET, Expr.ZERO)
                .with(THETA, hypothesis.pastLoad);
        Expr offsetVariance = Expr.choose(hasOffset, model.offset().sigma().squared(), Expr.ZERO);
        Matrix variances = column(hypothesis.socVariance, offsetVariance, Expr.ONE, Expr.ONE, theta -> theta.state()
                        .sigma()
                        .squared())
                .with(THETA, hypothesis.pastLoadSigma.squared());
        stage.set(w, hypothesis.weight).set(x, mean).set(p, Matrix.diagonal(variances));
    }

    /** x = A x and P = A P A' + Q, over the time T since the last update. */
    void predict(Block.Stage stage) {
        double capacity = model.nominal().oneC() * NominalValues.HOUR;
        Expr t = model.elapsed();
        Expr logRho = model.throughput().over(-options.number("error_span")).minus(t.over(CORRELATION_SECONDS));
        Expr rhoB = logRho.exp().named("rho_b");
        Expr rhoK = logRho.times(error.phi()).exp().named("rho_k");
        Matrix firstRow =
                column(Expr.ONE, t.over(capacity), Expr.ZERO, Expr.ZERO, SharedModel.Parameter::socSensitivity);
        Matrix diagonal = column(Expr.ONE, Expr.ONE, rhoB, rhoK, theta -> Expr.ONE);
        Matrix a = Matrix.of(
                x.rows(), x.rows(), (i, j) -> i == DELTA ? firstRow.get(j) : i == j ? diagonal.get(i) : Expr.ZERO);
        Matrix q = processCovariance(capacity, rhoB, rhoK);

        // The shared model has already counted the charge with its own offset and parameters.
        Expr delta =
                firstRow.transposed().times(x.minus(modelStates())).scalar().plus(model.socShift());
        stage.set(x, x.zip(diagonal, Expr::times).with(DELTA, delta))
                .set(p, a.times(p).times(a.transposed()).plus(q));
    }

    private Matrix processCovariance(double capacity, Expr rhoB, Expr rhoK) {
        Expr t = model.elapsed();
        double currentNoise = new Noise(model.plant(), options).currentNoise();
        Function<AugmentedState, Expr> drift = state -> state.processVariance().substitute(Map.of(DT, t));
        Expr ofSoc = model.throughput()
                .times(COUNTING_SIGMA * COUNTING_SIGMA)
                .plus(t.times(Math.pow(options.number("soc_drift"), 2) / NominalValues.HOUR))
                .plus(t.times(DT).times(Math.pow(currentNoise / capacity, 2)));
        Expr hasOffset = Expr.ZERO.lessThan(p.get(OFFSET, OFFSET));
        return Matrix.diagonal(column(
                ofSoc,
                Expr.choose(hasOffset, drift.apply(model.offset()), Expr.ZERO),
                Expr.ONE.minus(rhoB.squared()),
                Expr.ONE.minus(rhoK.squared()),
                theta -> drift.apply(theta.state())));
    }

    /**
     * The measurement update, from the mean residual since the last update.
     *
     * @param meanSlope the OCV's slope, averaged over the bank at the last update
     * @param slopeOut receives this filter's slope of the OCV
     * @param misfitOut receives this filter's voltage error, in standard deviations
     * @return the variance that this filter expects of one sample's innovation
     */
    Expr correct(Block.Stage stage, Expr isFirst, Expr meanSlope, Expr slopeOut, Expr misfitOut) {
        LinearisedOcv ocv = LinearisedOcv.of(
                model::openCircuitVoltage, SOC.plus(x.get(DELTA)).named("filter_soc"), p.get(DELTA, DELTA));

        // All filters share one σ_b. Otherwise the one with the smallest would win, whatever the voltage.
        Expr sigmaB = error.sigmaB(Expr.choose(isFirst, ocv.slope(), meanSlope)).named("sigma_b");
        Expr sigmaK = error.relativeLoadError().times(model.meanOverpotential()).named("sigma_k");
        Expr modelVariance = sigmaB.squared().plus(sigmaK.squared());
        Matrix h = column(
                        ocv.slope(),
                        model.resistance(),
                        sigmaB,
                        sigmaK.times(SLOW_FRACTION),
                        theta -> model.mean(theta.voltageSensitivity()))
                .named("H");
        Expr e = model.meanResidual()
                .minus(ocv.mean().minus(model.openCircuitVoltage(SOC)))
                .minus(h.with(DELTA, Expr.ZERO)
                        .transposed()
                        .times(x.minus(modelStates()))
                        .scalar())
                .named("innovation");
        Expr r = measurementVariance(modelVariance, ocv, isFirst).named("R");
        Matrix ph = p.times(h).named("PH");
        Expr s = h.transposed().times(ph).scalar().abs().plus(r).named("S");
        Expr d = Expr.apply(Op.MIN, e.squared().over(s.times(NU)), Expr.of(MAX_INNOVATION_DISTANCE))
                .named("distance");

        Expr hasVoltage = Expr.ZERO.lessThan(model.measuredTime());
        Expr inverse = Expr.ONE.over(s.times(Expr.apply(Op.MAX, d, Expr.ONE)));
        Matrix gain = ph.times(Expr.choose(hasVoltage, inverse, Expr.ZERO)).named("K");
        Expr likelihood = Expr.choose(isFirst, Expr.of(FIRST_LIKELIHOOD_SCALE), r)
                .over(s)
                .sqrt()
                .over(studentDivisor(d));

        // In time b and k would explain any residual, so the misfit is taken without them.
        Expr unexplained = e.plus(h.get(B).times(x.get(B))).plus(h.get(K).times(x.get(K)));
        Expr misfit = unexplained.over(
                modelVariance.plus(s).minus(r).plus(ocv.variance()).sqrt());
        stage.set(x, x.plus(gain.times(e)))
                .set(p, Kalman.withNonNegativeVariances(p.minus(gain.times(ph.transposed()))))
                .set(w, w.times(Expr.choose(hasVoltage, likelihood, Expr.ONE)))
                .set(slopeOut, ocv.slope())
                .set(misfitOut, misfit);
        return s.minus(r)
                .plus(modelVariance.times(FAST_FRACTION * FAST_FRACTION))
                .plus(ocv.variance());
    }

    /** R. Averages closer than {@code error_time} share their error, which makes the result independent of the sample rate. */
    private Expr measurementVariance(Expr modelVariance, LinearisedOcv ocv, Expr isFirst) {
        Expr fast = modelVariance.times(FAST_FRACTION * FAST_FRACTION).plus(ocv.variance());
        Expr ofUnknownLoad = model.meanOverpotential()
                .times(VoltageError.FIRST_OVERPOTENTIAL_ERROR)
                .squared();
        Expr correlation = model.mean(Expr.of(options.number("error_time"))).plus(1);
        return Expr.choose(isFirst, fast.plus(ofUnknownLoad), fast.times(correlation));
    }

    /** This filter projected onto 0 ≤ SOC ≤ 1: its most likely states there, and its weight reduced by how far it moved. */
    BankMember constrained() {
        Expr delta = x.get(DELTA);
        Expr excess = delta.minus(Expr.apply(Op.MAX, SOC.negated(), Expr.apply(Op.MIN, delta, Expr.ONE.minus(SOC))))
                .named("excess");
        Expr multiplier = excess.over(p.get(DELTA, DELTA).plus(TINY)).named("multiplier");
        Matrix projected = Matrix.of(
                x.rows(),
                1,
                (i, j) -> i == DELTA
                        ? delta.minus(excess)
                        : clamp(i, x.get(i).minus(p.get(DELTA, i).times(multiplier))));
        Expr d = Expr.apply(Op.MIN, excess.times(multiplier).over(NU), Expr.of(MAX_CONSTRAINT_DISTANCE));
        return new BankMember(
                model, error, options, projected, p, w.over(studentDivisor(d)).named("filter_weight"));
    }

    /** (1 + d)^((ν + 1) / 2). */
    private static Expr studentDivisor(Expr d) {
        return d.plus(1).squared().squared();
    }

    private Expr clamp(int state, Expr value) {
        if (state >= THETA) {
            return model.parameters().get(state - THETA).state().clamp(value);
        }
        return state == OFFSET ? model.offset().clamp(value) : value;
    }
}
