package org.cellwright.live.internal.protocols;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** @param unit as written after the number; empty if there is none */
record ValueWithUnit(double number, String unit) {
    private static final Pattern FORM =
            Pattern.compile("([-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+) ?+([\\p{L}%\u00b0]{0,12}+)");

    /** Empty unless the text is a finite decimal number, with or without a unit. */
    static Optional<ValueWithUnit> of(String text) {
        Matcher parts = FORM.matcher(text.replace(',', '.'));
        double number = parts.matches() ? Double.parseDouble(parts.group(1)) : Double.NaN;
        return Double.isFinite(number) ? Optional.of(new ValueWithUnit(number, parts.group(2))) : Optional.empty();
    }
}
