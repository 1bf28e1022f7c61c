package org.cellwright.cli;

import java.util.OptionalDouble;
import org.cellwright.core.Unit;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the quantities that flags take, into SI. */
final class Quantities {
    private Quantities() {}

    static OptionalDouble optional(Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static double read(String unit, String text) {
        try {
            return Unit.of(unit).read(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    static final class Soc implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double soc = read("%", text);
            if (soc < 0 || soc > 1) {
                throw new TypeConversionException("'" + text + "' is not from 0% to 100%; write 50% or 0.5");
            }
            return soc;
        }
    }

    static final class Capacity implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double capacity = read("Ah", text);
            if (capacity <= 0) {
                throw new TypeConversionException("'" + text + "' is not above zero");
            }
            return capacity;
        }
    }
}
