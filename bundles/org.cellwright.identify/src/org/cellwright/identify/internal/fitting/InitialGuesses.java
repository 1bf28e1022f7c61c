package org.cellwright.identify.internal.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellwright.core.Dimension;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.simulation.internal.cell.Simulator;

/** Starts a cell's blanks near what the logs show. */
record InitialGuesses(List<FreeParameter> blanks, LogAnalysis survey) {
    /** Installed models are written for a cell of about this voltage. */
    private static final double LITHIUM_VOLTS = 3.7;

    /** Scales an installed model to the battery at hand, keeping its time constants. Bounds scale along. */
    void scale() {
        Map<String, Double> resistances = new HashMap<>();
        // A resistance and its twin for the other direction are never in the circuit together.
        blanks.stream()
                .filter(blank -> blank.measures(Dimension.RESISTANCE)
                        && blank.entries().getFirst().getGuess() < 1)
                .forEach(blank -> resistances.put(
                        blank.owner().getName().replaceFirst("_(dis)?charge$", ""),
                        blank.entries().getFirst().getGuess()));
        double guessed =
                resistances.values().stream().mapToDouble(Double::doubleValue).sum();
        double ohms = guessed > 0 ? survey.resistance() / guessed : 1;
        double volts = Math.max(1, Math.rint(survey.meanVoltage() / LITHIUM_VOLTS));
        for (FreeParameter blank : blanks) {
            Dimension dimension = blank.unit().dimension();
            double amperes = volts / ohms;
            // Energies per mole and the like belong to the chemistry, not to the size.
            double factor = dimension.mole() != 0
                    ? 1
                    : Math.pow(volts, dimension.volt()) * Math.pow(amperes, dimension.ampere());
            for (Fit entry : blank.entries()) {
                entry.setGuess(entry.getGuess() * factor);
                entry.setLower(entry.getLower() * factor);
                entry.setUpper(entry.getUpper() * factor);
            }
        }
    }

    /** Lays a table of OCV along the rough curve, made to rise. */
    void layOcv(FreeParameter blank, double capacity) {
        FreeParameter.Grid axis = blank.ocvAxis().orElseThrow();
        double meanSlope = survey.roughOcv(0.95, 0, capacity) - survey.roughOcv(0.05, 0, capacity);
        for (int i = 0; i < blank.entries().size(); i++) {
            int knot = blank.knotIndex(i, axis);
            double reach = knot == 0 || knot == axis.knots().size() - 1
                    ? 0
                    : (axis.knots().get(knot + 1) - axis.knots().get(knot - 1)) / 6;
            double guess = survey.roughOcv(blank.knot(i, axis), reach, capacity);
            if (knot > 0) {
                int before = i - blank.stride(axis);
                guess = Math.max(
                        guess,
                        blank.entries().get(before).getGuess()
                                + 0.02 * meanSlope * (blank.knot(i, axis) - blank.knot(before, axis)));
            }
            blank.entries().get(i).setGuess(guess);
        }
    }

    /** The SOC at which each log starts, along the rough curve. */
    double[] startingSocs(double capacity) {
        return IntStream.range(0, survey.recordings().size())
                .mapToDouble(i -> survey.startingSoc(i, capacity))
                .toArray();
    }

    /** The same for a cell that brings its own OCV. */
    double[] startingSocs(Cell cell) {
        Simulator known = Simulator.of(cell);
        return survey.recordings().stream()
                .mapToDouble(recording -> recording.knownStart().orElseGet(() -> known.socAtStart(recording.log())
                        .orElseThrow()))
                .toArray();
    }
}
