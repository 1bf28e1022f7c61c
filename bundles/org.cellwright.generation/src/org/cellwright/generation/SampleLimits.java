package org.cellwright.generation;

import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.estimation.RunningCell;

/**
 * The numbers of a cell at 25 degC that generated code checks its samples against.
 *
 * @param capacity in coulombs
 * @param ocv at even steps of SOC from 0 to 1
 * @param resistance what a step of current meets within a second
 * @param settledResistance the same after some minutes
 */
public record SampleLimits(double capacity, double[] ocv, double resistance, double settledResistance) {

    /** In degrees Celsius. The markers of 8 bits are outside. */
    public static final double COLDEST = -80;

    public static final double HOTTEST = 126;

    private static final int STEPS = 100;

    public static SampleLimits of(StateSpace equations) {
        RunningCell cell = RunningCell.compile(equations).get();
        double[] ocv = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> cell.restVoltage(Math.clamp((double) i / STEPS, 1e-4, 1 - 1e-4), Unit.ROOM_TEMPERATURE))
                .toArray();
        return new SampleLimits(cell.capacity(), ocv, resistanceAfter(1, cell), resistanceAfter(300, cell));
    }

    private static double resistanceAfter(double seconds, RunningCell cell) {
        double current = cell.capacity() / 3600;
        cell.rest(0.5, Unit.ROOM_TEMPERATURE);
        cell.step(seconds, current, Unit.ROOM_TEMPERATURE);
        double drop = cell.restVoltage(cell.states()[0], Unit.ROOM_TEMPERATURE) - cell.voltage(current, Unit.ROOM_TEMPERATURE);
        return drop > 0 ? drop / current : 0;
    }

    double nominalVoltage() {
        return ocv[STEPS / 2];
    }

    double oneC() {
        return capacity / 3600;
    }

    /** That of a short circuit, but below the usual marker of 9999 A unless the cell is very large. */
    double largestCurrent() {
        double shortCircuit = Math.clamp(Math.abs(nominalVoltage()) / Math.max(resistance, 1e-12), 10 * oneC(), 300 * oneC());
        return Math.min(shortCircuit, Math.max(9000, 10 * oneC()));
    }

    /** A tester may hold an empty cell well below its OCV, but not at half of it. */
    public double lowestVoltage() {
        return ocv[STEPS / 50] / 1.7;
    }

    public double highestVoltage() {
        return 1.3 * ocv[STEPS];
    }
}
