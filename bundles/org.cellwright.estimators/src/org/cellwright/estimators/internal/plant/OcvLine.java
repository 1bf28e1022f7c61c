package org.cellwright.estimators.internal.plant;

import static org.cellwright.circuit.Signals.SOC;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellwright.symbolic.Expr;

/**
 * The least-squares line through a cell's OCV at 25 degC, over a range of SOC. A secant would lie on one side of a curve
 * that bends one way, and so bias every estimate alike.
 *
 * @param middle its voltage in the middle of the range
 * @param slope in volts per unit of SOC
 */
public record OcvLine(NominalValues cell, double from, double to, double middle, double slope) {
    private static final int POINTS = 100;

    public static OcvLine fitted(NominalValues cell, double from, double to) {
        double sum = 0;
        double products = 0;
        double squares = 0;
        for (double soc : grid(from, to)) {
            double voltage = cell.restVoltage(soc);
            double distance = soc - (from + to) / 2;
            sum += voltage;
            products += distance * voltage;
            squares += distance * distance;
        }
        return new OcvLine(cell, from, to, sum / POINTS, products / squares);
    }

    /** What turns the secant over the range into this line. */
    public Expr aboveSecant() {
        double low = cell.restVoltage(from);
        double high = cell.restVoltage(to);
        return SOC.minus((from + to) / 2)
                .times(slope - (high - low) / (to - from))
                .plus(Expr.of(middle - (low + high) / 2));
    }

    /** A third of the largest SOC error that the line causes, so that ±3σ covers it at any SOC. */
    public double socSigma() {
        return Arrays.stream(grid(0, 1))
                        .map(soc -> Math.abs(socAt(cell.restVoltage(soc)) - soc))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)
                / 3;
    }

    private double socAt(double voltage) {
        return Math.clamp((from + to) / 2 + (voltage - middle) / slope, 0, 1);
    }

    private static double[] grid(double from, double to) {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> from + (to - from) * (i + 0.5) / POINTS)
                .toArray();
    }
}
