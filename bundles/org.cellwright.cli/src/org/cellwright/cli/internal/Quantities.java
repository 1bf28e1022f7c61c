package org.cellwright.cli.internal;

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

    private static double positive(String unit, String text) {
        double value = read(unit, text);
        if (value <= 0) {
            throw new TypeConversionException(
                    "'" + text + "' is not above " + Unit.of(unit).format(0, 6));
        }
        return value;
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

    static final class Temperature implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return positive("degC", text);
        }
    }

    static final class Duration implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return positive("s", text);
        }
    }

    static final class Capacity implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return positive("Ah", text);
        }
    }
}
