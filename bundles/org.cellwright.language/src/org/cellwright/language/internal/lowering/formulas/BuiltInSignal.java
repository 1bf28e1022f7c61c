package org.cellwright.language.internal.lowering.formulas;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.model.SignalKind;

/** The names that every cell has. */
public enum BuiltInSignal {
    SOC(SignalKind.SOC, Dimension.NONE, "The state of charge, from 0 (empty) to 1 (full)."),
    CURRENT(SignalKind.CURRENT, Dimension.CURRENT, "The cell's current, positive on discharge."),
    TEMPERATURE(
            SignalKind.TEMPERATURE,
            Dimension.TEMPERATURE,
            "The cell's absolute temperature: the log's, unless the cell defines it."),
    AMBIENT(SignalKind.AMBIENT, Dimension.TEMPERATURE, "The log's temperature, for a cell that defines its own."),
    LOSSES(SignalKind.LOSSES, Dimension.POWER, "The heat of the circuit's resistors, for the rate of a state.");

    private final SignalKind kind;
    private final Dimension dimension;
    private final String help;

    BuiltInSignal(SignalKind kind, Dimension dimension, String help) {
        this.kind = kind;
        this.dimension = dimension;
        this.help = help;
    }

    public static Optional<BuiltInSignal> named(String name) {
        return Arrays.stream(values())
                .filter(signal -> signal.word().equals(name))
                .findFirst();
    }

    static List<String> words() {
        return Arrays.stream(values()).map(BuiltInSignal::word).toList();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A cell may define the other signals itself, but not soc and current. */
    public static void requireReplaceable(String name, Location at) {
        if (name.equals(SOC.word()) || name.equals(CURRENT.word())) {
            throw new LoweringException(
                    at, "'" + name + "' is built in, and cannot be defined", "Choose another name.");
        }
    }

    SignalKind kind() {
        return kind;
    }

    public Dimension dimension() {
        return dimension;
    }

    public String help() {
        return help;
    }
}
