package org.cellwright.symbolic;

import java.util.Locale;

/** The floating-point numbers that generated code computes in. */
public enum Precision {
    DOUBLE,
    FLOAT;

    /** The type's name in C and in Java. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int bytes() {
        return this == DOUBLE ? Double.BYTES : Float.BYTES;
    }

    /** The distance from 1 to the next number. */
    public double epsilon() {
        return this == DOUBLE ? Math.ulp(1.0) : Math.ulp(1f);
    }

    /**
     * A finite number as a literal of C and Java. One that a float cannot hold becomes the nearest that it can, never zero or
     * infinity, because such numbers serve as lower and upper limits.
     */
    public String literal(double value) {
        if (this == DOUBLE) {
            return Double.toString(value).replace('E', 'e');
        }
        double size = value == 0 ? 0 : Math.clamp(Math.abs(value), 1.2e-38, 3.4e38);
        return Float.toString((float) Math.copySign(size, value)).replace('E', 'e') + "f";
    }
}
