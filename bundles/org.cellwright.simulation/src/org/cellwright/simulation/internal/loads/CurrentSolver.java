package org.cellwright.simulation.internal.loads;

import java.util.function.DoubleUnaryOperator;
import org.cellwright.estimation.RunningCell;

/** Finds the current that, flowing for a time step, leaves a cell at a wanted voltage or power. No step is taken. */
public record CurrentSolver(RunningCell cell, double temperature) {
    private static final int MAX_ITERATIONS = 200;
    private static final double TOLERANCE = 1e-12;
    private static final double MAX_C_RATE = 1e4;

    /** NaN if no current gives that voltage. */
    public double currentForVoltage(double voltage, double dt) {
        double direction = Math.signum(voltageAfter(dt, 0) - voltage);
        DoubleUnaryOperator excess = size -> direction * (voltage - voltageAfter(dt, direction * size));
        double oneC = cell.capacity() / 3600;
        double low = 0;
        for (double high = oneC; high < MAX_C_RATE * oneC; high *= 4) {
            if (!(excess.applyAsDouble(high) < 0)) {
                return direction * root(excess, low, high, TOLERANCE * voltage);
            }
            low = high;
        }
        return Double.NaN;
    }

    /**
     * The smaller of the two currents that give a power; NaN if the cell cannot deliver so much.
     *
     * @param power positive on discharge
     */
    public double currentForPower(double power, double dt) {
        double open = voltageAfter(dt, 0);
        if (power == 0 || !(open > 0)) {
            return power == 0 ? 0 : Double.NaN;
        }
        double direction = Math.signum(power);
        double wanted = Math.abs(power);
        DoubleUnaryOperator excess = size -> size * voltageAfter(dt, direction * size) - wanted;
        // Behind a resistance, the most power flows at half the open voltage, and so the root lies below this.
        double high = 2 * wanted / open;
        if (excess.applyAsDouble(high) >= 0) {
            return direction * root(excess, 0, high, TOLERANCE * wanted);
        }
        double peak = peak(excess, 4 * high);
        return excess.applyAsDouble(peak) >= 0 ? direction * root(excess, 0, peak, TOLERANCE * wanted) : Double.NaN;
    }

    private double voltageAfter(double dt, double current) {
        return cell.voltageAfter(dt, current, temperature);
    }

    private static double peak(DoubleUnaryOperator function, double most) {
        double low = 0;
        double high = most;
        while (high - low > 1e-7 * most) {
            double third = (high - low) / 3;
            if (function.applyAsDouble(high - third) > function.applyAsDouble(low + third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return low;
    }

    /**
     * The Illinois method, for a function that is negative at the lower end. Unlike a library's solver, it takes NaN for
     * "too far", which is what a logarithmic OCV gives for a trial current that empties the cell.
     */
    private static double root(DoubleUnaryOperator function, double from, double to, double tolerance) {
        double low = from;
        double high = to;
        double atLow = function.applyAsDouble(low);
        double atHigh = function.applyAsDouble(high);
        int lastMoved = 0;
        for (int i = 0; i < MAX_ITERATIONS && atLow < 0 && high - low > TOLERANCE * to; i++) {
            double secant = (low * atHigh - high * atLow) / (atHigh - atLow);
            double next = secant > low && secant <= high ? secant : (low + high) / 2;
            double value = function.applyAsDouble(next);
            if (Math.abs(value) <= tolerance) {
                return next;
            }
            if (value < 0) {
                low = next;
                atLow = value;
                atHigh /= lastMoved < 0 ? 2 : 1;
                lastMoved = -1;
            } else {
                high = next;
                atHigh = value;
                atLow /= lastMoved > 0 ? 2 : 1;
                lastMoved = 1;
            }
        }
        return low;
    }
}
