package org.cellwright.targets.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cellwright.codegen.internal.c.CModule;
import org.cellwright.codegen.internal.c.CNames;
import org.cellwright.core.Unit;
import org.cellwright.estimation.RunningCell;
import org.cellwright.generation.Subject;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Symbol;

/**
 * A variable of an FMU. Its place in the list is its value reference.
 *
 * @param inC an enumerator for what can be set, and a function for an output
 * @param start not used for an output
 */
record FmuVariable(String name, Causality causality, String unit, String description, String inC, double start) {
    enum Causality {
        PARAMETER,
        INPUT,
        OUTPUT;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The units that variables declare, as the attributes of FMI's BaseUnit. */
    static final Map<String, String> UNITS = Map.of(
            "A", "A=1",
            "V", "kg=1 m=2 s=-3 A=-1",
            "Ohm", "kg=1 m=2 s=-3 A=-2",
            "W", "kg=1 m=2 s=-3",
            "Ah", "s=1 A=1 factor=3600",
            "Wh", "kg=1 m=2 s=-2 factor=3600",
            "s", "s=1",
            "K", "K=1",
            "degC", "K=1 offset=273.15");

    static final String STATUS_AS_REAL = "_status_flags_as_real";

    static final String VOLTAGE_INPUT = "voltageInput";

    /** The parameter, the inputs in the order of a step's arguments, and the outputs. */
    static List<FmuVariable> of(Subject subject, CModule.Added code, String module) {
        double soc = subject.isEstimator() ? 0.5 : 1;
        List<FmuVariable> variables = new ArrayList<>();
        variables.add(new FmuVariable(
                "initial_soc",
                Causality.PARAMETER,
                "",
                "The state of charge at the start, from 0 to 1.",
                "initialSoc",
                soc));
        variables.add(input("current_A", "A", "The current during a step, positive on discharge.", "currentInput", 0));
        if (subject.isEstimator()) {
            double atRest = RunningCell.compile(subject.cell()).get().restVoltage(soc, Unit.ROOM_TEMPERATURE);
            variables.add(input(
                    "voltage_V",
                    "V",
                    "The voltage at the end of a step; NaN if it is missing.",
                    VOLTAGE_INPUT,
                    atRest));
        }
        variables.add(input(
                "temperature_C",
                "degC",
                subject.takesAmbientTemperature() ? "The ambient temperature." : "The cell temperature.",
                "temperatureInput",
                25));
        Map<String, String> comments = RoutineComments.of(subject);
        for (Program.Routine routine : subject.program().routines()) {
            routine.result()
                    .filter(value -> !(value instanceof Constant constant && Double.isNaN(constant.value())))
                    .ifPresent(value -> variables.add(new FmuVariable(
                            unused(CNames.ofRoutine(routine.name()), variables),
                            Causality.OUTPUT,
                            unit(routine.name(), value),
                            comments.get(routine.name()),
                            code.functions().get(routine.name()),
                            0)));
        }
        if (code.functions().containsKey(Program.STATUS_FLAGS)) {
            variables.add(new FmuVariable(
                    unused("status_flags", variables),
                    Causality.OUTPUT,
                    "",
                    StatusOption.inWords(),
                    module + STATUS_AS_REAL,
                    0));
        }
        return variables;
    }

    private static FmuVariable input(String name, String unit, String description, String inC, double start) {
        return new FmuVariable(name, Causality.INPUT, unit, description, inC, start);
    }

    private static String unused(String name, List<FmuVariable> taken) {
        return taken.stream().anyMatch(other -> other.name.equals(name)) ? unused(name + "_output", taken) : name;
    }

    /** A cell's states are in SI; any other output ends in its unit. */
    private static String unit(String routine, Expr value) {
        String unit = routine.startsWith("state_") && value instanceof Symbol state
                ? state.unit()
                : routine.equals("expectedVoltage") ? "V" : routine.replaceFirst(".*_", "");
        return UNITS.containsKey(unit) ? unit : "";
    }
}
