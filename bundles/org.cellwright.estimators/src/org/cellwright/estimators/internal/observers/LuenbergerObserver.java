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

/** An observer whose gain puts the poles of its error where the user asks, for each length of step. */
public final class LuenbergerObserver implements Recipe {
    /** Poles of the cell closer than this share are one pole to the voltage, and cannot be moved apart. */
    private static final double LEAST_SEPARATION = 0.05;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Observer observer = new Observer(Plant.of(cell, estimator), estimator);
        List<Double> wanted = new ArrayList<>(List.of(observer.timeConstant(options)));
        wanted.addAll(options.numbers("other_time_constants"));
        NominalValues nominal = observer.plant().nominal();
        List<Double> rates = ownRates(cell, nominal, wanted.size());

        // Designed for a much longer step, the gain would be out of all proportion.
        double longest = Math.min(-1 / Collections.min(rates), Collections.min(wanted));
        Expr dt = wanted.size() == 1 ? DT : Expr.apply(Op.MIN, DT, Expr.of(longest));
        List<Expr> own = rates.stream().map(rate -> dt.times(rate).exp()).toList();
        List<Expr> placed =
                wanted.stream().map(time -> dt.times(-1 / time).exp()).toList();

        Matrix corrected = observer.movedBy(residue(0, own, placed).times(observer.socError()));
        for (int i = 1; i < wanted.size(); i++) {
            double voltsPerUnit =
                    nominal.valueAt(cell.voltage().derivative(cell.states().get(i)), 0.5);
            Expr change = residue(i, own, placed).times(observer.voltageError()).over(voltsPerUnit);
            corrected = corrected.with(i, corrected.get(i).plus(change));
        }
        estimator.step().stage("Correct").set(cell.states(), corrected);
        observer.finish(options);
    }

    /** Ackermann's formula for a diagonal system that is corrected after each step, times the state's effect on the voltage. */
    private static Expr residue(int i, List<Expr> own, List<Expr> placed) {
        Expr above = Expr.ONE;
        Expr below = own.get(i);
        for (int j = 0; j < own.size(); j++) {
            above = above.times(own.get(i).minus(placed.get(j)));
            below = j == i ? below : below.times(own.get(i).minus(own.get(j)));
        }
        return Expr.choose(Expr.apply(Op.EQUAL, below, Expr.ZERO), Expr.ZERO, above.over(below))
                .named("gain_" + i);
    }

    /** The poles, per second, of the first states of the half-full cell. */
    private static List<Double> ownRates(StateSpace cell, NominalValues nominal, int count) {
        int n = cell.states().rows();
        if (count > n) {
            throw new InputException(
                    "there are " + (count - 1) + " other time constants, but " + cell.name() + " has " + (n - 1)
                            + " states beside its SOC",
                    "Give fewer.");
        }
        Matrix slopes = cell.rates().jacobian(cell.states());
        List<Double> rates = new ArrayList<>(List.of(0.0));
        for (int i = 1; i < count; i++) {
            int state = i;
            double rate = nominal.valueAt(slopes.get(i, i), 0.5);
            boolean alone = IntStream.range(0, n)
                    .allMatch(j -> j == state
                            || nominal.valueAt(
                                            slopes.get(state, j)
                                                    .abs()
                                                    .plus(slopes.get(j, state).abs()),
                                            0.5)
                                    == 0);
            boolean seen = Math.abs(nominal.valueAt(
                            cell.voltage().derivative(cell.states().get(i)), 0.5))
                    > 0;
            if (!alone
                    || !seen
                    || !(rate < 0)
                    || rates.stream().anyMatch(other -> Math.abs(other / rate - 1) < LEAST_SEPARATION)) {
                throw new InputException(
                        "cannot place the pole of " + cell.states().get(i)
                                + ": it is no separate lag that the voltage shows",
                        "Give fewer other_time_constants; states without one keep their own pole.");
            }
            rates.add(rate);
        }
        return rates;
    }
}
