package org.cellwright.targets.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;

/**
 * The Kalman filter of one cell's differences from the mean cell, in SOC and in resistance. It measures the difference of
 * their voltages, in which the errors of the model and of the current sensor cancel.
 */
final class CellDifferences {
    static final Map<String, String> COMMENTS = Map.of(
            "init", "Part of the pack's init.",
            "step", "Part of the pack's step.",
            "soc", "The SOC of a cell, given that of the mean cell.",
            "voltage_V", "The predicted voltage of a cell minus that of the mean cell.",
            "resistance_Ohm", "The resistance of a cell minus that of the mean cell.");

    private static final double HOUR = 3600;
    private static final double ZERO_CELSIUS = 273.15;
    private static final double INITIAL_SOC_SIGMA = 0.1;
    /** Relative to the cell's resistance: the initial standard deviation, and that of the random walk after an hour. */
    private static final double RESISTANCE_SIGMA = 0.3;

    private static final double RESISTANCE_DRIFT = 0.05;

    private final StateSpace cell;
    private final Symbol meanSoc = new Symbol("mean_soc", "");
    private final Symbol celsius = new Symbol("mean_temperature", "C");
    private final ProgramBuilder program = new ProgramBuilder("Differences from the mean cell");
    private final Symbol soc = program.variable(new Symbol("soc_difference", ""));
    private final Symbol resistance = program.variable(new Symbol("resistance_difference", "Ohm"));
    private final Matrix x = Matrix.column(soc, resistance);
    private final List<Symbol> upper = Stream.of("P_0_0", "P_0_1", "P_1_1")
            .map(name -> program.variable(new Symbol(name, "")))
            .toList();
    private final Matrix p = Matrix.of(2, 2, (i, j) -> upper.get(i + j));

    private CellDifferences(StateSpace cell) {
        this.cell = cell;
    }

    static Program program(StateSpace cell, Settings options) {
        return new CellDifferences(cell).write(options.number("cell_voltage_noise"), options.number("capacity_spread"));
    }

    private Program write(double voltageNoise, double capacitySpread) {
        double ohms = typicalResistance();
        Symbol initialSoc = new Symbol("soc", "");
        program.routine("init", initialSoc, meanSoc)
                .stage("")
                .set(x, Matrix.column(initialSoc.minus(meanSoc), Expr.ZERO))
                .set(
                        p,
                        variances(
                                Expr.of(INITIAL_SOC_SIGMA * INITIAL_SOC_SIGMA),
                                Expr.of(RESISTANCE_SIGMA * ohms).squared()));

        Symbol voltage = new Symbol("voltage", "V");
        Symbol meanVoltage = new Symbol("mean_voltage", "V");
        Block step = program.routine("step", Signals.DT, Signals.CURRENT, voltage, meanVoltage, meanSoc, celsius);
        // Over a whole discharge, a cell moves away from the mean by as much as its capacity differs.
        Expr throughput = Signals.CURRENT.abs().times(Signals.DT).over(cell.nominalCapacity());
        step.stage("The differences drift")
                .set(
                        p,
                        p.plus(variances(
                                throughput.times(capacitySpread * capacitySpread),
                                Signals.DT.times(Math.pow(RESISTANCE_DRIFT * ohms, 2) / HOUR))));

        Expr expected = restVoltage(meanSoc.plus(soc))
                .minus(restVoltage(meanSoc))
                .minus(resistance.times(Signals.CURRENT))
                .named("expected");
        Expr error = voltage.minus(meanVoltage).minus(expected).named("error");
        Matrix h = Matrix.column(expected).jacobian(x).named("H");
        Matrix ph = p.times(h.transposed()).named("PH");
        // The unmodelled difference, such as that of the polarisation, grows with the current.
        Expr variance = Signals.CURRENT.times(RESISTANCE_DRIFT * ohms).squared().plus(voltageNoise * voltageNoise);
        Expr s = h.times(ph).scalar().plus(variance).named("S");
        Matrix gain = ph.times(Expr.choose(error.isFinite(), Expr.ONE.over(s), Expr.ZERO))
                .named("K");
        Matrix corrected = x.plus(gain.times(Expr.choose(error.isFinite(), error, Expr.ZERO)));
        step.stage("Correct by the difference of the voltages")
                .set(x, corrected.with(0, corrected.get(0).clamped(-1, 1)))
                .set(p, p.minus(gain.times(ph.transposed())));

        program.function("soc", meanSoc.plus(soc).clamped(0, 1), meanSoc);
        program.function("voltage_V", expected, meanSoc, Signals.CURRENT, celsius);
        program.function("resistance_Ohm", resistance);
        return program.build();
    }

    private static Matrix variances(Expr ofSoc, Expr ofResistance) {
        return Matrix.diagonal(Matrix.column(ofSoc, ofResistance));
    }

    private Expr restVoltage(Expr at) {
        return Matrix.column(cell.voltage())
                .substitute(cell.states(), cell.initial())
                .scalar()
                .substitute(Map.of(
                        Signals.SOC, at, Signals.CURRENT, Expr.ZERO, Signals.TEMPERATURE, celsius.plus(ZERO_CELSIUS)));
    }

    /** The drop after ten seconds at 1 C, from half full at 25 degC, per ampere. */
    private double typicalResistance() {
        RunningCell running = RunningCell.compile(cell).get();
        double room = ZERO_CELSIUS + 25;
        double current = running.capacity() / HOUR;
        running.rest(0.5, room);
        return Math.abs(running.voltage(0, room) - running.voltageAfter(10, current, room)) / current;
    }
}
