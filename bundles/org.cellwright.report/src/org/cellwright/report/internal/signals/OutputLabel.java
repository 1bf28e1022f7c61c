package org.cellwright.report.internal.signals;

import java.util.Locale;
import java.util.Optional;
import org.cellwright.core.Unit;

/**
 * How a further output of an estimator is shown. The name of an output ends in the unit of its values.
 *
 * @param chart outputs with the same chart name are drawn together
 * @param unit converts the output's own values, which need not be in SI, for display
 */
public record OutputLabel(String name, String chart, Unit unit) {
    public static OutputLabel of(String output) {
        Unit percent = Unit.of("%");
        return switch (output) {
            case "soh" -> new OutputLabel("SOH", "SOH", percent);
            case "soe" -> new OutputLabel("State of energy", "State of energy", percent);
            case "charge_power_W", "discharge_power_W" -> limit(output, "Power limit", "W");
            case "charge_current_A", "discharge_current_A" -> limit(output, "Current limit", "A");
            default -> fromName(output);
        };
    }

    private static OutputLabel limit(String output, String chart, String unit) {
        String direction = output.startsWith("charge") ? "Charge " : "Discharge ";
        return new OutputLabel(direction + chart.toLowerCase(Locale.ROOT), chart, Unit.of(unit));
    }

    private static OutputLabel fromName(String output) {
        int split = output.lastIndexOf('_');
        Optional<Unit> unit = split > 0 ? Unit.named(output.substring(split + 1)) : Optional.empty();
        String name = words(unit.isPresent() ? output.substring(0, split) : output);
        return new OutputLabel(
                name,
                name,
                unit.map(own -> switch (own.symbol()) {
                            case "Ohm", "V" -> Unit.of("m" + own.symbol());
                            default -> new Unit(own.symbol(), own.dimension(), 1, 0);
                        })
                        .orElse(Unit.ONE));
    }

    /** Capitalises a plain word, but not a symbol such as tau1. */
    static String words(String identifier) {
        String text = identifier.replace('_', ' ');
        return text.matches("[a-z]{4,}( .*)?") ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text;
    }
}
