package org.cellwright.estimators.internal.plant;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.kalman.AugmentedState;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** The outputs that {@code report} asks for: how much energy is left, and how much power the cell can give and take. */
public final class EnergyAndPower {
    private static final int INTERVALS = 100;
    private static final double DEFAULT_MAX_C_RATE = 10;

    private EnergyAndPower() {}

    public static void write(Plant plant, Settings options, EstimatorBuilder estimator) {
        if (options.words("report").contains("energy")) {
            energy(plant, estimator);
        }
        if (options.words("report").contains("power")) {
            power(plant, options, estimator);
        }
    }

    /** The integral of the OCV at 25 degC, up to the present SOC. */
    private static void energy(Plant plant, EstimatorBuilder estimator) {
        double[] knots = IntStream.rangeClosed(0, INTERVALS)
                .mapToDouble(i -> (double) i / INTERVALS)
                .toArray();
        double[] volts = new double[knots.length];
        for (int i = 1; i < knots.length; i++) {
            volts[i] = volts[i - 1] + plant.nominal().restVoltage((i - 0.5) / INTERVALS) / INTERVALS;
        }
        Array integral = Array.constant("ocv_integral", volts);
        Array socs = Array.constant("ocv_integral_soc", knots);
        Expr i = socs.segmentOf(SOC);
        Expr remaining = integral.at(i)
                .plus(integral.at(i.plus(1))
                        .minus(integral.at(i))
                        .times(SOC.minus(socs.at(i)).times(INTERVALS)));
        Expr health = plant.augmentedStates().stream()
                .<Expr>map(AugmentedState::symbol)
                .filter(symbol -> symbol.toString().equals("capacity_factor"))
                .findFirst()
                .orElse(Expr.ONE);
        estimator.report("soe", remaining.over(volts[INTERVALS]));
        estimator.report(
                "energy_Wh", remaining.times(health).times(plant.nominal().oneC()));
    }

    /**
     * For charge and discharge: the largest constant current that keeps voltage and SOC within limits until the
     * horizon, times the final voltage.
     */
    private static void power(Plant plant, Settings options, EstimatorBuilder estimator) {
        NominalValues nominal = plant.nominal();
        double minVoltage = options.findNumber("min_voltage").orElse(nominal.restVoltage(0));
        double maxVoltage = options.findNumber("max_voltage").orElse(nominal.restVoltage(1));
        if (!(minVoltage < maxVoltage)) {
            throw new InputException("min_voltage is not below max_voltage", "Give the cell's limits in both options.");
        }
        double maxCurrent = options.findNumber("max_current").orElse(DEFAULT_MAX_C_RATE * nominal.oneC());
        Expr horizon = Expr.of(options.number("power_horizon"));
        Matrix after = Matrix.column(
                plant.voltageFor(plant.nextCellStates()), plant.nextCellStates().get(0));
        Bisection search = new Bisection("power_search", estimator);
        for (int sign : new int[] {1, -1}) {
            String direction = sign > 0 ? "discharge" : "charge";
            Function<Expr, Matrix> at =
                    magnitude -> after.substitute(Map.of(DT, horizon, CURRENT, magnitude.times(sign)));
            Expr limit = search.root(
                    estimator.step(),
                    maxCurrent,
                    magnitude -> Expr.apply(
                            Op.MAX,
                            Expr.of(sign > 0 ? minVoltage : maxVoltage)
                                    .minus(at.apply(magnitude).get(0))
                                    .times(sign),
                            Expr.of(sign > 0 ? 0 : 1)
                                    .minus(at.apply(magnitude).get(1))
                                    .times(sign)));
            Expr current = estimator.variable(direction + "_current", "A", Expr.ZERO);
            Expr power = estimator.variable(direction + "_power", "W", Expr.ZERO);
            Expr watts = limit.times(at.apply(limit).get(0));
            estimator
                    .step()
                    .stage("The limit of " + direction)
                    .set(current, limit)
                    .set(power, Expr.choose(watts.isFinite(), watts, Expr.ZERO));
            estimator.report(direction + "_current_A", current);
            estimator.report(direction + "_power_W", power);
        }
    }
}
