package org.cellwright.extensions;

import java.util.List;
import java.util.Optional;
import org.cellwright.core.Unit;

/**
 * Something that a user can set. Validation, completion, help and flags are all made from this declaration.
 *
 * @param unit the unit in which a quantity is usually written; any other of the same dimension is accepted
 * @param defaultValue as a user would write it; empty if there is none, or if the help says how it is derived
 * @param min the lowest value allowed, in SI
 * @param max the highest value allowed, in SI
 * @param choices the words allowed, or empty for any
 * @param many whether it takes a list of values
 */
public record Option(
        String name,
        Type type,
        Unit unit,
        String defaultValue,
        String help,
        double min,
        double max,
        List<String> choices,
        boolean many) {
    /** A WORD is written bare in a .cell file, a TEXT in quotes. */
    public enum Type {
        QUANTITY,
        INTEGER,
        WORD,
        TEXT
    }

    public Option {
        choices = List.copyOf(choices);
    }

    public static Option of(String name, Type type, String unit, String defaultValue, String help) {
        return new Option(
                name,
                type,
                Unit.of(unit),
                defaultValue,
                help,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                List.of(),
                false);
    }

    public Option within(double lowest, double highest) {
        return new Option(name, type, unit, defaultValue, help, lowest, highest, choices, many);
    }

    public Option oneOf(String... words) {
        return new Option(name, type, unit, defaultValue, help, min, max, List.of(words), many);
    }

    public Option asList() {
        return new Option(name, type, unit, defaultValue, help, min, max, choices, true);
    }

    public boolean isNumeric() {
        return type == Type.QUANTITY || type == Type.INTEGER;
    }

    /** The reason why an SI value is invalid for this option; empty if it is valid. */
    public Optional<String> objection(double value) {
        if (type == Type.INTEGER && value != Math.rint(value)) {
            return Optional.of(name + " must be a whole number");
        }
        if (value >= min && value <= max) {
            return Optional.empty();
        }
        String lowest = unit.format(min, 6);
        String highest = unit.format(max, 6);
        String range = Double.isInfinite(max)
                ? "at least " + lowest
                : Double.isInfinite(min) ? "at most " + highest : "from " + lowest + " to " + highest;
        return Optional.of(name + " must be " + range + ", not " + unit.format(value, 6));
    }

    /** The reason why a word is invalid for this option; empty if it is valid. */
    public Optional<String> objection(String word) {
        return choices.isEmpty() || choices.contains(word)
                ? Optional.empty()
                : Optional.of(name + " must be one of " + String.join(", ", choices) + ", not '" + word + "'");
    }
}
