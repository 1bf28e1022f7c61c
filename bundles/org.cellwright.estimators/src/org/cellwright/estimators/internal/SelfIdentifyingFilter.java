package org.cellwright.estimators.internal;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * An extended Kalman filter on the cell's OCV with one RC pair, whose values recursive least squares identifies as it runs.
 *
 * <p>With y the drop below the OCV and [ ] a lag of a fixed time, the circuit is y = a i + b [i] + c [y] + d. That is linear in
 * its unknowns for steps of any length, and d takes up an error in SOC, which would otherwise spoil the resistances.
 */
public final class SelfIdentifyingFilter implements Recipe {
    private static final double QUICK = 0.1;
    private static final double LEAST_RESISTANCE = 1e-6;
    private static final double WIDEST_RATIO = 20;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Nominal nominal = new Nominal(cell);
        double lag = options.number("time_constant");
        double quick = resistanceAfter(QUICK, cell, nominal);
        double whole = Math.max(resistanceAfter(3 * lag, cell, nominal), 1.1 * quick);
        Expr r0 = estimator.variable("R0", "Ohm", Expr.of(quick));
        Expr r1 = estimator.variable("R1", "Ohm", Expr.of(whole - quick));
        Expr tau = estimator.variable("tau1", "s", Expr.of(lag));
        estimator.report("R0_Ohm", r0);
        estimator.report("R1_Ohm", r1);
        estimator.report("tau1_s", tau);

        Kalman filter = new Kalman(onePair(cell, nominal, r0, r1, tau, estimator), options, estimator);
        Expr uncorrected = estimator.variable("counted_ocv", "V", Expr.ZERO);
        Identification identification = new Identification(nominal, quick, whole, options, estimator);
        Block step = estimator.step();
        filter.predict(step);
        step.stage("").set(uncorrected, nominal.restVoltage());
        Expr drop = uncorrected.minus(VOLTAGE);
        step.when(Expr.apply(Op.AND, filter.hasVoltage(), drop.isFinite()), block -> {
            identification.update(block, drop);
            Matrix theta = identification.theta;
            Expr speed = Expr.ONE.minus(theta.get(2)).clamped(1 / WIDEST_RATIO, WIDEST_RATIO);
            Expr total = theta.get(0).plus(theta.get(1)).over(speed);
            // The pair's response within one step is part of a.
            Expr settled = Expr.apply(Op.MIN, speed.times(Expr.ONE.minus(Observer.pole(lag))), Expr.of(0.5));
            Expr ohmic = theta.get(0).minus(settled.times(total)).over(Expr.ONE.minus(settled));
            Expr limited = ohmic.clamped(quick / WIDEST_RATIO, quick * WIDEST_RATIO);
            block.stage("Turn them into the circuit's values")
                    .set(r0, limited)
                    .set(r1, total.minus(limited).clamped(0, whole * WIDEST_RATIO))
                    .set(tau, Expr.of(lag).over(speed));
        });
        filter.correctIterating(
                step,
                (int) options.number("first_iterations"),
                filter.noise().voltageVariance(),
                UnaryOperator.identity());
        identification.shift(step, nominal.restVoltage().minus(uncorrected));
        step.when(Plant.spoilt(identification.theta.entries()), spoilt -> identification
                .restart(spoilt.stage("Identify afresh"))
                .set(r0, Expr.of(quick))
                .set(r1, Expr.of(whole - quick))
                .set(tau, Expr.of(lag)));
        filter.finish(options);
    }

    private static Plant onePair(
            StateSpace cell, Nominal nominal, Expr r0, Expr r1, Expr tau, EstimatorBuilder estimator) {
        Expr v1 = estimator.variable("V1", "V", Expr.ZERO);
        Expr decay = DT.over(tau).negated().exp();
        Expr rate = Matrix.column(cell.socRate(CURRENT))
                .substitute(cell.states(), cell.initial())
                .scalar();
        Expr overpotential = r0.times(CURRENT).plus(v1).negated();
        return new Plant(
                nominal,
                Matrix.column(SOC, v1),
                Matrix.column(SOC, Expr.ZERO),
                Matrix.column(
                        SOC.plus(DT.times(rate)),
                        decay.times(v1).plus(Expr.ONE.minus(decay).times(r1).times(CURRENT))),
                nominal.restVoltage().plus(overpotential),
                overpotential,
                List.of());
    }

    /** What the half-full cell shows after a time at 1 C. */
    private static double resistanceAfter(double seconds, StateSpace cell, Nominal nominal) {
        Expr drop = Matrix.column(nominal.restVoltage().minus(cell.voltage()))
                .substitute(cell.states(), cell.next())
                .scalar()
                .substitute(Map.of(DT, Expr.of(seconds), CURRENT, Expr.of(nominal.oneC())));
        double resistance = nominal.valueAt(drop, 0.5) / nominal.oneC();
        return resistance > LEAST_RESISTANCE ? resistance : LEAST_RESISTANCE;
    }
}
