package org.cellwright.identify.internal.optimisation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.identify.internal.template.FreeParameter.Grid;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;

/** Adds the coordinates of each free parameter to a search space, with priors on its value and its smoothness. */
public final class Priors {
    private static final Set<Dimension> ALWAYS_POSITIVE = Set.of(
            Dimension.RESISTANCE,
            Dimension.CAPACITANCE,
            Dimension.TIME,
            Dimension.CHARGE,
            Dimension.RESISTANCE.times(Dimension.TIME));

    /** The standard deviation of a guess: of its logarithm, or in quarters of its bounded range. */
    private static final double GUESS_SIGMA = 2;

    /** The same for a typical activation energy. A value fitted to self-heating predicts other temperatures badly. */
    private static final double TYPICAL_SIGMA = 0.55;

    /** At one temperature a coefficient per kelvin acts as a constant, so it is kept close to its guess. */
    private static final double PER_KELVIN_SIGMA = 0.02;

    /** The relative change of a table over the whole of an axis, taken as a random walk. */
    private static final double TABLE_SIGMA = 1;

    /** The change in the logarithm of the OCV's slope from one segment to the next. */
    private static final double OCV_BEND_SIGMA = 0.5;

    /** Enough for the OCV still to rise once it is rounded for writing. */
    private static final double MIN_RELATIVE_RISE = 1e-5;

    private final SearchSpace unknowns;
    private final List<Formula> slots;

    /** Whether the OCV is expected to bend as it does at the start, rather than to be straight. */
    private final boolean keepsOcvShape;

    /** Whether the guesses of a law of temperature are typical values, and the logs show no more than self-heating. */
    private final boolean keepsTemperatureLaws;

    public Priors(SearchSpace unknowns, List<Formula> slots, boolean keepsOcvShape, boolean keepsTemperatureLaws) {
        this.keepsTemperatureLaws = keepsTemperatureLaws;
        this.keepsOcvShape = keepsOcvShape;
        this.unknowns = unknowns;
        this.slots = slots;
    }

    public void add(FreeParameter free) {
        Optional<Grid> rising = free.ocvAxis();
        Fit first = free.entries().getFirst();
        boolean positive = first.getGuess() > 0
                && rising.isEmpty()
                && (first.getLower() > 0
                        || first.getLower() == Double.NEGATIVE_INFINITY
                                && ALWAYS_POSITIVE.contains(free.unit().dimension()));
        double scale =
                positive ? Math.min(1, Math.log(first.getUpper() / Math.max(0, first.getLower())) / 4) : scale(first);
        double sigma = guessSigma(free);
        int[] coordinates = new int[free.entries().size()];
        for (int i = 0; i < coordinates.length; i++) {
            Fit entry = free.entries().get(i);
            int slot = slots.indexOf(entry);
            boolean isRise = rising.isPresent() && free.knotIndex(i, rising.get()) > 0;
            if (isRise) {
                coordinates[i] = unknowns.addRise(
                        slot, slot - free.stride(rising.get()), MIN_RELATIVE_RISE * Math.abs(unknowns.value(slot)));
            } else {
                coordinates[i] = positive
                        ? unknowns.addPositive(slot, entry.getLower(), entry.getUpper())
                        : unknowns.addLinear(slot, entry.getLower(), entry.getUpper(), scale);
            }
            // A table's entries share one guess, so together they count as one prior.
            unknowns.addPriorAtStart(coordinates[i], sigma * (isRise ? 1 : scale) * Math.sqrt(coordinates.length));
            for (Grid axis : free.axes()) {
                if (rising.equals(Optional.of(axis))) {
                    smoothSlope(free, axis, i, coordinates);
                } else {
                    smoothValue(free, axis, i, coordinates, isRise || positive ? 1 : scale);
                }
            }
        }
    }

    private double guessSigma(FreeParameter free) {
        Dimension dimension = free.unit().dimension();
        if (!keepsTemperatureLaws || !free.axes().isEmpty()) {
            return GUESS_SIGMA;
        }
        return dimension.mole() != 0 ? TYPICAL_SIGMA : dimension.kelvin() != 0 ? PER_KELVIN_SIGMA : GUESS_SIGMA;
    }

    /** The size of a change that would be large. */
    private static double scale(Fit fit) {
        double range = fit.getUpper() - fit.getLower();
        return Double.isFinite(range)
                ? range / 4
                : fit.getGuess() != 0
                        ? 10 * Math.abs(fit.getGuess())
                        : 100 * Unit.of(fit.getUnit()).scale();
    }

    private void smoothValue(FreeParameter free, Grid axis, int entry, int[] coordinates, double scale) {
        if (free.knotIndex(entry, axis) > 0) {
            double share = width(free, axis, entry)
                    / (axis.knots().getLast() - axis.knots().getFirst());
            double parallelRuns = (double) coordinates.length / axis.knots().size();
            unknowns.addDifferencePrior(
                    coordinates[entry],
                    coordinates[entry - free.stride(axis)],
                    0,
                    TABLE_SIGMA * scale * Math.sqrt(share * parallelRuns));
        }
    }

    private void smoothSlope(FreeParameter free, Grid axis, int entry, int[] coordinates) {
        if (free.knotIndex(entry, axis) > 1) {
            int before = entry - free.stride(axis);
            unknowns.addDifferencePrior(
                    coordinates[entry],
                    coordinates[before],
                    keepsOcvShape
                            ? unknowns.start(coordinates[entry]) - unknowns.start(coordinates[before])
                            : Math.log(width(free, axis, entry) / width(free, axis, before)),
                    OCV_BEND_SIGMA);
        }
    }

    private static double width(FreeParameter free, Grid axis, int entry) {
        return free.knot(entry, axis) - free.knot(entry - free.stride(axis), axis);
    }
}
