package org.cellwright.simulation.internal.thermal;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;

/** Computes the temperatures of a cell with a thermal model. It may be used by several threads at once. */
public final class ThermalSimulator {
    /**
     * The temperatures that drive a cell through a log.
     *
     * @param start that of the whole cell at the first sample
     */
    public record Inputs(double start, double[] ambient) {}

    /**
     * The temperatures at each sample, in kelvin.
     *
     * @param internal what the cell's formulas see
     */
    public record Temperatures(double[] ambient, double[] sensor, double[] internal) {
        /** For a cell without a thermal model. */
        public static final Temperatures NONE = new Temperatures(Log.ABSENT, Log.ABSENT, Log.ABSENT);
    }

    private final Supplier<ThermalCode> code;

    /** @param equations those of the thermal model's cell */
    public ThermalSimulator(ThermalModel thermal, StateSpace equations) {
        ProgramBuilder program = new ProgramBuilder("Temperatures of " + equations.name());
        Matrix states = equations.states().map(state -> program.variable((Symbol) state));
        program.share(equations.fitted());
        Symbol initialSoc = new Symbol("initial_soc", "");
        program.routine("rest", initialSoc, TEMPERATURE)
                .stage("")
                .set(states, equations.initial().substitute(Map.of(SOC, initialSoc)));
        program.routine("step", DT, CURRENT, TEMPERATURE).stage("").set(states, equations.next());
        String sensor = thermal.sensor().getName();
        program.function(
                "sensor",
                equations.parameter(sensor).orElseGet(() -> states.entries().stream()
                        .filter(state -> ((Symbol) state).name().equals(sensor))
                        .findFirst()
                        .orElseThrow()),
                CURRENT,
                TEMPERATURE);
        program.function(
                "internal", equations.parameter(StateSpace.TEMPERATURE).orElse(TEMPERATURE), CURRENT, TEMPERATURE);
        code = JavaBackEnd.load(program.build(), ThermalCode.class);
    }

    public ThermalCode newCell() {
        return code.get();
    }

    /** A cell starts at its measured temperature. Readings of its sensor are first corrected by the sensor's offset. */
    public static Inputs inputs(ThermalCode cell, Log log, AmbientTemperature ambient) {
        if (!log.hasCellTemperature()) {
            return new Inputs(ambient.values()[0], ambient.values());
        }
        double first = AmbientTemperature.smoothed(log, 0);
        cell.rest(0.5, first);
        double reading = cell.sensor(0, first);
        cell.rest(0.5, first + 1);
        // If the model starts from a fixed temperature, its first reading shows no offset.
        double offset = cell.sensor(0, first + 1) == reading ? 0 : reading - first;
        return new Inputs(
                first - offset,
                ambient.isInferred()
                        ? Arrays.stream(ambient.values())
                                .map(kelvin -> kelvin - offset)
                                .toArray()
                        : ambient.values());
    }

    public static Temperatures run(ThermalCode cell, Log log, Inputs inputs, double initialSoc) {
        LoggedCurrent load = new LoggedCurrent(log.withTemperatures(inputs.ambient(), inputs.ambient()));
        Temperatures result = new Temperatures(inputs.ambient(), new double[log.size()], new double[log.size()]);
        cell.rest(initialSoc, inputs.start());
        for (int k = 0; k < log.size(); k++) {
            load.play(k, cell);
            result.sensor()[k] = cell.sensor(log.current()[k], inputs.ambient()[k]);
            result.internal()[k] = cell.internal(log.current()[k], inputs.ambient()[k]);
        }
        return result;
    }
}
