package org.cellwright.generation.internal;

import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.estimation.RunningCell;

/**
 * The properties of a cell at 25 degC against which generated code checks its samples.
 *
 * @param capacity in coulombs
 * @param ocv at even steps of SOC from 0 to 1
 * @param resistance one second after a step of current
 * @param settledResistance five minutes after a step of current
 */
public record SampleLimits(double capacity, double[] ocv, double resistance, double settledResistance) {

    /** The valid temperatures exclude the 8-bit markers -128, -127 and 127. */
    public static final double MIN_CELSIUS = -80;

    public static final double MAX_CELSIUS = 126;

    private static final int STEPS = 100;

    public static SampleLimits of(StateSpace equations) {
        RunningCell cell = RunningCell.compile(equations).get();
        double[] ocv = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(
                        i -> cell.restVoltage(Math.clamp((double) i / STEPS, 1e-4, 1 - 1e-4), Unit.ROOM_TEMPERATURE))
                .toArray();
        return new SampleLimits(cell.capacity(), ocv, resistanceAfter(1, cell), resistanceAfter(300, cell));
    }

    private static double resistanceAfter(double seconds, RunningCell cell) {
        double current = cell.capacity() / 3600;
        cell.rest(0.5, Unit.ROOM_TEMPERATURE);
        cell.step(seconds, current, Unit.ROOM_TEMPERATURE);
        double drop = cell.restVoltage(cell.states()[0], Unit.ROOM_TEMPERATURE)
                - cell.voltage(current, Unit.ROOM_TEMPERATURE);
        return drop > 0 ? drop / current : 0;
    }

    double nominalVoltage() {
        return ocv[STEPS / 2];
    }

    double oneC() {
        return capacity / 3600;
    }

    /** The short-circuit current, but below the common marker of 9999 A unless the cell is very large. */
    double maxCurrent() {
        double shortCircuit =
                Math.clamp(Math.abs(nominalVoltage()) / Math.max(resistance, 1e-12), 10 * oneC(), 300 * oneC());
        return Math.min(shortCircuit, Math.max(9000, 10 * oneC()));
    }

    /** A cycler may hold an empty cell well below its OCV, but not at half of it. */
    public double minVoltage() {
        return ocv[STEPS / 50] / 1.7;
    }

    public double maxVoltage() {
        return 1.3 * ocv[STEPS];
    }
}
