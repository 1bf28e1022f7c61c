package org.cellwright.language.internal.lowering.formulas;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;

/** Suggests a unit for one that is not known. Units are too short for spelling alone: mAH is nearer to mAh than to mA. */
final class UnitSpelling {
    private static final Map<String, String> SPELT_OUT = Map.ofEntries(
            Map.entry("volt", "V"),
            Map.entry("amp", "A"),
            Map.entry("ampere", "A"),
            Map.entry("farad", "F"),
            Map.entry("sec", "s"),
            Map.entry("second", "s"),
            Map.entry("minute", "min"),
            Map.entry("hr", "h"),
            Map.entry("hour", "h"),
            Map.entry("percent", "%"),
            Map.entry("kelvin", "K"),
            Map.entry("celsiu", "degC"),
            Map.entry("ohm", "Ohm"),
            Map.entry("mohm", "mOhm"),
            Map.entry("milliohm", "mOhm"));

    private UnitSpelling() {}

    static String advice(String written) {
        String singular = written.toLowerCase(Locale.ROOT).replaceFirst("s$", "");
        return Optional.ofNullable(SPELT_OUT.get(singular))
                .or(() -> Spelling.closest(written, Unit.symbols()))
                .map(symbol -> "Did you mean '" + symbol + "'?")
                .orElse("Units are written like V, mA, mOhm, F, Ah, s, degC, % or mV/K.");
    }
}
