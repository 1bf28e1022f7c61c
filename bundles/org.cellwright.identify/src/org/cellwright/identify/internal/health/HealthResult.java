package org.cellwright.identify.internal.health;

import java.util.List;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Unit;

/**
 * The health of a cell in each of some logs or cycles.
 *
 * @param capacity that of the fitted cell, in coulombs
 * @param entries in the order of the logs, and of the cycles in each
 */
public record HealthResult(
        String cell, double capacity, List<Entry> entries, List<Diagnostic> diagnostics, List<String> notices) {
    public static final List<String> HEADINGS =
            List.of("log", "discharged", "capacity", "95 % interval", "SOH", "resistance ratio", "note");

    /** As a share of the capacity. A wider interval does not tell a new cell from one at the end of its life. */
    static final double WIDEST_INTERVAL = 0.2;

    /** A value with its 95 % interval. */
    public record Interval(double value, double low, double high) {
        public static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);

        public boolean isKnown() {
            return Double.isFinite(value);
        }

        Interval times(double factor) {
            return new Interval(value * factor, low * factor, high * factor);
        }
    }

    /**
     * One log, or one cycle of a log. Values are in SI units.
     *
     * @param cycle its number in the log, from 1; 0 if the log has only one
     * @param start the time of the first sample that was used
     * @param end that of the last
     * @param discharged the charge between its fullest and its emptiest moment; negative for a charge
     * @param soh the capacity over that of the fitted cell
     * @param resistanceRatio the voltage across the resistances over that of the fitted cell, under the same load and at the
     *     same temperature; unknown where the load is too gentle to show it
     * @param obstacle why nothing is known; empty if there is an estimate
     */
    public record Entry(
            String data,
            int cycle,
            double start,
            double end,
            double discharged,
            Interval capacity,
            Interval soh,
            Interval resistanceRatio,
            String obstacle) {
        /** Whether the capacity's interval is narrow enough to be of use. */
        public boolean isDetermined() {
            return soh.high - soh.low <= WIDEST_INTERVAL;
        }

        public String label() {
            return cycle == 0 ? data : data + ", cycle " + cycle;
        }

        public String note() {
            return isDetermined() || !obstacle.isEmpty() ? obstacle : "not determined";
        }

        /** The cells under {@link #HEADINGS}. */
        public List<String> row() {
            return List.of(
                    label(),
                    ampereHours(discharged) + " Ah",
                    capacity.isKnown() ? ampereHours(capacity.value) + " Ah" : "-",
                    capacity.isKnown() ? ampereHours(capacity.low) + " to " + ampereHours(capacity.high) + " Ah" : "-",
                    soh.isKnown() ? Decimals.fixed(100 * soh.value, 1) + " %" : "-",
                    resistanceRatio.isKnown()
                            ? Decimals.fixed(resistanceRatio.value, 2) + " +/- "
                                    + Decimals.fixed((resistanceRatio.high - resistanceRatio.low) / 2, 2)
                            : "-",
                    note());
        }

        /** Four digits of the fitted capacity, so that a column lines up. */
        private String ampereHours(double coulombs) {
            Unit unit = Unit.of("Ah");
            double whole = unit.fromSi(soh.isKnown() ? capacity.value / soh.value : Math.abs(discharged));
            return Decimals.fixed(unit.fromSi(coulombs), (int) Math.clamp(3 - Math.floor(Math.log10(whole)), 0, 6));
        }
    }

    /** Says what the figures are measured against. */
    public String title() {
        return "Health against " + cell + ", fitted with " + Unit.of("Ah").format(capacity, 4);
    }
}
