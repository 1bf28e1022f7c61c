package org.cellwright.estimators.internal.observers;

import static org.cellwright.circuit.Signals.DT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** An observer that places the poles of its error at the given time constants, for any length of step. */
public final class LuenbergerObserver implements Recipe {
    /** Poles whose relative distance is below this are not separately observable, and cannot be placed. */
    private static final double MIN_POLE_SEPARATION = 0.05;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Observer observer = new Observer(Plant.of(cell, estimator), estimator);
        List<Double> timeConstants = new ArrayList<>(List.of(observer.timeConstant(options)));
        timeConstants.addAll(options.numbers("other_time_constants"));
        NominalValues nominal = observer.plant().nominal();
        List<Double> rates = openLoopPoles(cell, nominal, timeConstants.size());

        // The step in the gain's design is limited, because a much longer one gives an excessive gain.
        double longest = Math.min(-1 / Collections.min(rates), Collections.min(timeConstants));
        Expr dt = timeConstants.size() == 1 ? DT : Expr.apply(Op.MIN, DT, Expr.of(longest));
        List<Expr> openLoop = rates.stream().map(rate -> dt.times(rate).exp()).toList();
        List<Expr> placed =
                timeConstants.stream().map(time -> dt.times(-1 / time).exp()).toList();

        Matrix corrected = observer.withSocChange(residue(0, openLoop, placed).times(observer.socError()));
        for (int i = 1; i < timeConstants.size(); i++) {
            double voltsPerUnit =
                    nominal.valueAt(cell.voltage().derivative(cell.states().get(i)), 0.5);
            Expr change =
                    residue(i, openLoop, placed).times(observer.voltageError()).over(voltsPerUnit);
            corrected = corrected.with(i, corrected.get(i).plus(change));
        }
        estimator.step().stage("Correct").set(cell.states(), corrected);
        observer.finish(options);
    }

    /** Ackermann's formula for a diagonal system that is corrected after each step, times the state's effect on the voltage. */
    private static Expr residue(int i, List<Expr> openLoop, List<Expr> placed) {
        Expr numerator = Expr.ONE;
        Expr denominator = openLoop.get(i);
        for (int j = 0; j < openLoop.size(); j++) {
            numerator = numerator.times(openLoop.get(i).minus(placed.get(j)));
            denominator =
                    j == i ? denominator : denominator.times(openLoop.get(i).minus(openLoop.get(j)));
        }
        return Expr.choose(Expr.apply(Op.EQUAL, denominator, Expr.ZERO), Expr.ZERO, numerator.over(denominator))
                .named("gain_" + i);
    }

    /** The poles, per second, of the first states of the half-full cell. */
    private static List<Double> openLoopPoles(StateSpace cell, NominalValues nominal, int count) {
        int n = cell.states().rows();
        if (count > n) {
            throw new InputException(
                    "there are " + (count - 1) + " other time constants, but " + cell.name() + " has " + (n - 1)
                            + " states besides its SOC",
                    "Give fewer other_time_constants.");
        }
        Matrix slopes = cell.rates().jacobian(cell.states());
        List<Double> rates = new ArrayList<>(List.of(0.0));
        for (int i = 1; i < count; i++) {
            int state = i;
            double rate = nominal.valueAt(slopes.get(i, i), 0.5);
            boolean isDecoupled = IntStream.range(0, n)
                    .allMatch(j -> j == state
                            || nominal.valueAt(
                                            slopes.get(state, j)
                                                    .abs()
                                                    .plus(slopes.get(j, state).abs()),
                                            0.5)
                                    == 0);
            boolean isObservable = Math.abs(nominal.valueAt(
                            cell.voltage().derivative(cell.states().get(i)), 0.5))
                    > 0;
            if (!isDecoupled
                    || !isObservable
                    || !(rate < 0)
                    || rates.stream().anyMatch(other -> Math.abs(other / rate - 1) < MIN_POLE_SEPARATION)) {
                throw new InputException(
                        "cannot place the pole of " + cell.states().get(i)
                                + ": it is not an independent first-order lag that affects the voltage",
                        "Give fewer other_time_constants; states without one keep their own pole.");
            }
            rates.add(rate);
        }
        return rates;
    }
}
