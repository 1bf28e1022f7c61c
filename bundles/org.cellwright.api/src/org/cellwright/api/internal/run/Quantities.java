package org.cellwright.api.internal.run;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;

/** Reads and writes the quantities that options take. Faults are an IllegalArgumentException with a message for the user. */
public final class Quantities {
    private static final int DIGITS_OF_A_TYPED_NUMBER = 12;

    private Quantities() {}

    public static double soc(String text) {
        double soc = Unit.of("%").read(text);
        if (soc < 0 || soc > 1) {
            throw new IllegalArgumentException("'" + text + "' is not from 0% to 100%; write 50% or 0.5");
        }
        return soc;
    }

    public static double positive(String unit, String text) {
        double value = Unit.of(unit).read(text);
        if (value <= 0) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not above " + Unit.of(unit).format(0, 6));
        }
        return value;
    }

    /** In the usual unit if that loses no bit, and otherwise in SI. */
    public static String exact(Unit usual, double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        String text = usual.format(value, DIGITS_OF_A_TYPED_NUMBER).replace(" ", "");
        return usual.read(text) == value
                ? text
                : value
                        + (usual.dimension().equals(Dimension.NONE)
                                ? ""
                                : usual.dimension().toString());
    }

    public static OptionalDouble optional(Optional<Double> value) {
        return value.map(OptionalDouble::of).orElseGet(OptionalDouble::empty);
    }

    public static OptionalDouble first(OptionalDouble preferred, OptionalDouble fallback) {
        return preferred.isPresent() ? preferred : fallback;
    }
}
