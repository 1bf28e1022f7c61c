package org.cellwright.data.internal.spectrum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.Spectrum;
import org.cellwright.data.internal.samples.Samples;
import org.cellwright.data.internal.table.Quantity;
import org.cellwright.data.internal.table.Sheet;
import org.cellwright.data.internal.table.TableLayout;
import org.cellwright.data.internal.table.UnitConversion;
import org.cellwright.extensions.Settings;

/**
 * Converts a table's two impedance columns to real and imaginary parts. Where the header leaves their meaning open, the reading
 * that satisfies the Kramers-Kronig relations is taken, with a notice.
 */
final class ImpedanceColumns {
    /** A reading is clearly better than another if its residual is smaller by this factor. */
    private static final double CLEARLY_BETTER = 2;
    /** Residuals below this differ only by rounding. */
    private static final double RESIDUAL_FLOOR = 1e-4;
    /** In hertz. Every battery is capacitive at lower frequencies. */
    private static final double CAPACITIVE_BELOW = 10;

    private record Reading(String description, double[] real, double[] imaginary) {
        Reading conjugate() {
            return new Reading(
                    description,
                    real,
                    Arrays.stream(imaginary).map(value -> 0 - value).toArray());
        }
    }

    private final Sheet sheet;
    private final Samples samples;
    private final Settings settings;
    private final List<Integer> sweep;
    private Reading reading;
    private String phaseUnit = "";

    /** @param sweep the rows to judge by, in ascending frequency */
    ImpedanceColumns(Sheet sheet, Samples samples, Settings settings, List<Integer> sweep) {
        this.sheet = sheet;
        this.samples = samples;
        this.settings = settings;
        this.sweep = sweep;
    }

    /** Puts REAL and IMAGINARY into the samples, and describes the file's sign. */
    String resolve(UnitConversion units) {
        boolean polar = samples.has(Quantity.PHASE);
        if (polar) {
            reading = polar(units.of(Quantity.PHASE));
        } else {
            reading =
                    new Reading("real and imaginary part", samples.get(Quantity.REAL), samples.get(Quantity.IMAGINARY));
            if (sheet.layout().isPositional()) {
                readByPosition();
            }
        }
        String sign = resolveSign(sheet.layout().selections().get(polar ? Quantity.PHASE : Quantity.IMAGINARY));
        samples.put(Quantity.REAL, reading.real());
        samples.put(Quantity.IMAGINARY, reading.imaginary());
        return sign;
    }

    /** The unit of the phase, if it was inferred; otherwise empty. */
    String phaseUnit() {
        return phaseUnit;
    }

    private Reading polar(String statedUnit) {
        double[] modulus = samples.get(Quantity.MODULUS);
        double[] phase = samples.get(Quantity.PHASE);
        if (!statedUnit.isEmpty()) {
            return polar(modulus, phase, false);
        }
        Reading degrees = polar(modulus, phase, true);
        Reading best = best(List.of(degrees, polar(modulus, phase, false)));
        phaseUnit = best == degrees ? "deg" : "rad";
        if (Arrays.stream(phase).allMatch(angle -> Math.abs(angle) < 2 * Math.PI)) {
            sheet.notices()
                    .add("the phase has no unit; read it in " + phaseUnit
                            + ", which fits the modulus better. If that is wrong, set "
                            + ImportOptions.mention("phase_unit"));
        }
        return best;
    }

    private static Reading polar(double[] modulus, double[] phase, boolean degrees) {
        double factor = degrees ? Math.PI / 180 : 1;
        return new Reading(
                "modulus and phase in " + (degrees ? "degrees" : "radians"),
                IntStream.range(0, phase.length)
                        .mapToDouble(k -> modulus[k] * Math.cos(factor * phase[k]))
                        .toArray(),
                IntStream.range(0, phase.length)
                        .mapToDouble(k -> modulus[k] * Math.sin(factor * phase[k]))
                        .toArray());
    }

    private void readByPosition() {
        if (settings.findWord("impedance_unit").isEmpty()) {
            reading = best(List.of(
                    reading,
                    polar(reading.real(), reading.imaginary(), true),
                    polar(reading.real(), reading.imaginary(), false)));
        }
        sheet.notices()
                .add("the columns have no names; read them as frequency, " + reading.description()
                        + ". If that is wrong, give their numbers with " + ImportOptions.mention("frequency_column")
                        + " and the like");
    }

    /** The first reading, unless a later one is clearly better with either sign. */
    private Reading best(List<Reading> readings) {
        ToDoubleFunction<Reading> residual =
                candidate -> Math.min(residual(candidate), residual(candidate.conjugate()));
        return readings.stream()
                .min(Comparator.comparingDouble(candidate ->
                        residual.applyAsDouble(candidate) * (candidate == readings.getFirst() ? 1 : CLEARLY_BETTER)))
                .orElseThrow();
    }

    private String resolveSign(TableLayout.Selection column) {
        Optional<String> given = settings.findWord("imaginary_sign");
        boolean negated = given.map("negated"::equals).orElse(column.heading().isNegated());
        reading = negated ? reading.conjugate() : reading;
        double advantage = residual(reading) / residual(reading.conjugate());
        List<Integer> lowest = sweep.subList(0, Math.max(1, sweep.size() / 3));
        boolean inductive =
                2 * lowest.stream().filter(row -> reading.imaginary()[row] > 0).count() > lowest.size();
        boolean reachesLow = samples.get(Quantity.FREQUENCY)[lowest.getLast()] < CAPACITIVE_BELOW;
        String evidence = inductive
                ? "the cell is inductive at its lowest frequencies"
                : "the spectrum fits the Kramers-Kronig relations far worse than with the other sign";
        if (given.isEmpty() && inductive && advantage > (reachesLow ? 1 / CLEARLY_BETTER : CLEARLY_BETTER)) {
            reading = reading.conjugate();
            sheet.notices()
                    .add("reversed the sign of " + column.quoted() + ", since as written " + evidence
                            + ". If that is wrong, set " + ImportOptions.mention("imaginary_sign"));
            return describe(!negated) + ", from the shape of the spectrum";
        }
        if (inductive || advantage > CLEARLY_BETTER) {
            sheet.notices()
                    .add("the sign of " + column.quoted() + " may be wrong: as it is read, " + evidence
                            + ". If so, set " + ImportOptions.mention("imaginary_sign") + " to "
                            + (negated ? "standard" : "negated"));
        }
        return describe(negated) + (given.isPresent() ? ", as you set" : negated ? ", by the header" : "");
    }

    private static String describe(boolean negated) {
        return negated ? "positive is capacitive" : "negative is capacitive";
    }

    private double residual(Reading candidate) {
        return RESIDUAL_FLOOR
                + new Spectrum(
                                "",
                                at(samples.get(Quantity.FREQUENCY), sweep),
                                at(candidate.real(), sweep),
                                at(candidate.imaginary(), sweep),
                                Spectrum.Conditions.UNKNOWN)
                        .kramersKronigResidual();
    }

    static double[] at(double[] column, List<Integer> rows) {
        return rows.stream().mapToDouble(row -> column[row]).toArray();
    }
}
