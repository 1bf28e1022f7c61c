package org.cellwright.identify.internal;

import java.util.List;
import java.util.Set;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.SignalKind;

/** Gives each blank its coordinates, and says how smooth its table is expected to be. */
final class Priors {
    private static final Set<Dimension> ALWAYS_POSITIVE =
            Set.of(Dimension.RESISTANCE, Dimension.CAPACITANCE, Dimension.TIME, Dimension.CHARGE);

    /** A guess may be off by a factor of about e to this power. */
    private static final double GUESS_SIGMA = 2;

    /** The relative change of a table over the whole of an axis, taken as a random walk. */
    private static final double TABLE_SIGMA = 1;

    /** The change in the logarithm of the OCV's slope from one segment to the next. */
    private static final double OCV_BEND_SIGMA = 0.5;

    /** Enough for the OCV still to rise once it is rounded for writing. */
    private static final double LEAST_RELATIVE_RISE = 1e-5;

    private final Unknowns unknowns;
    private final List<Formula> slots;

    Priors(Unknowns unknowns, List<Formula> slots) {
        this.unknowns = unknowns;
        this.slots = slots;
    }

    void add(Blank blank) {
        boolean rising = blank.isValueOf("ocv") && blank.axes().containsKey(SignalKind.SOC);
        Fit first = blank.entries().getFirst();
        boolean positive = first.getGuess() > 0
                && !rising
                && (first.getLower() > 0
                        || first.getLower() == Double.NEGATIVE_INFINITY
                                && ALWAYS_POSITIVE.contains(blank.unit().dimension()));
        double scale = positive ? 1 : scale(first);
        int[] coordinates = new int[blank.entries().size()];
        for (int i = 0; i < coordinates.length; i++) {
            Fit entry = blank.entries().get(i);
            int slot = slots.indexOf(entry);
            boolean isRise = rising && blank.knotIndex(i, SignalKind.SOC) > 0;
            if (isRise) {
                coordinates[i] = unknowns.addRise(
                        slot,
                        slot - blank.stride(SignalKind.SOC),
                        LEAST_RELATIVE_RISE * Math.abs(unknowns.value(slot)));
            } else {
                coordinates[i] = positive
                        ? unknowns.addPositive(slot, entry.getLower(), entry.getUpper())
                        : unknowns.addLinear(slot, entry.getLower(), entry.getUpper());
            }
            // A table's entries share one guess, so together they count as one belief.
            unknowns.expectNearStart(
                    coordinates[i], GUESS_SIGMA * (isRise ? 1 : scale) * Math.sqrt(coordinates.length));
            for (SignalKind axis : blank.axes().keySet()) {
                if (rising && axis == SignalKind.SOC) {
                    smoothSlope(blank, i, coordinates);
                } else {
                    smoothValue(blank, axis, i, coordinates, isRise ? 1 : scale);
                }
            }
        }
    }

    private static double scale(Fit fit) {
        double range = fit.getUpper() - fit.getLower();
        return Double.isFinite(range) && range > 0
                ? range / 2
                : fit.getGuess() != 0
                        ? Math.abs(fit.getGuess())
                        : Unit.of(fit.getUnit()).scale() * 100;
    }

    private void smoothValue(Blank blank, SignalKind axis, int entry, int[] coordinates, double scale) {
        if (blank.knotIndex(entry, axis) > 0) {
            List<Double> knots = blank.axes().get(axis);
            double share = width(blank, axis, entry) / (knots.getLast() - knots.getFirst());
            double parallelRuns = (double) coordinates.length / knots.size();
            unknowns.expectDifference(
                    coordinates[entry],
                    coordinates[entry - blank.stride(axis)],
                    0,
                    TABLE_SIGMA * scale * Math.sqrt(share * parallelRuns));
        }
    }

    private void smoothSlope(Blank blank, int entry, int[] coordinates) {
        if (blank.knotIndex(entry, SignalKind.SOC) > 1) {
            int before = entry - blank.stride(SignalKind.SOC);
            unknowns.expectDifference(
                    coordinates[entry],
                    coordinates[before],
                    Math.log(width(blank, SignalKind.SOC, entry) / width(blank, SignalKind.SOC, before)),
                    OCV_BEND_SIGMA);
        }
    }

    private static double width(Blank blank, SignalKind axis, int entry) {
        return blank.knot(entry, axis) - blank.knot(entry - blank.stride(axis), axis);
    }
}
