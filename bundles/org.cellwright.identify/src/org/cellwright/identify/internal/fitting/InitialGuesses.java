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

/** Sets the starting values of the free parameters from what the logs show. */
record InitialGuesses(LogAnalysis analysis) {
    /** Installed models are written for a cell of about this voltage. */
    private static final double LITHIUM_VOLTS = 3.7;

    /** Scales the guesses and bounds of an installed model to the measured battery. Time constants stay the same. */
    static void scale(List<FreeParameter> freeParameters, double resistance, double voltage) {
        Map<String, Double> resistances = new HashMap<>();
        // The resistances for charge and for discharge are never in the circuit together, and count once.
        freeParameters.stream()
                .filter(free -> free.measures(Dimension.RESISTANCE)
                        && free.entries().getFirst().getGuess() < 1)
                .forEach(free -> resistances.put(
                        free.owner().getName().replaceFirst("_(dis)?charge$", ""),
                        free.entries().getFirst().getGuess()));
        double guessed =
                resistances.values().stream().mapToDouble(Double::doubleValue).sum();
        double ohms = guessed > 0 ? resistance / guessed : 1;
        double volts = Math.max(1, Math.rint(voltage / LITHIUM_VOLTS));
        for (FreeParameter free : freeParameters) {
            Dimension dimension = free.unit().dimension();
            double amperes = volts / ohms;
            // Energies per mole and the like belong to the chemistry, not to the size.
            double factor = dimension.mole() != 0
                    ? 1
                    : Math.pow(volts, dimension.volt()) * Math.pow(amperes, dimension.ampere());
            for (Fit entry : free.entries()) {
                entry.setGuess(entry.getGuess() * factor);
                entry.setLower(entry.getLower() * factor);
                entry.setUpper(entry.getUpper() * factor);
            }
        }
    }

    /** Starts an OCV table at the initial OCV curve, adjusted to rise with the SOC. */
    void initialiseOcvTable(FreeParameter free, double capacity) {
        FreeParameter.Grid axis = free.ocvAxis().orElseThrow();
        double meanSlope = analysis.roughOcv(0.95, 0, capacity) - analysis.roughOcv(0.05, 0, capacity);
        for (int i = 0; i < free.entries().size(); i++) {
            int knot = free.knotIndex(i, axis);
            double halfWidth = knot == 0 || knot == axis.knots().size() - 1
                    ? 0
                    : (axis.knots().get(knot + 1) - axis.knots().get(knot - 1)) / 6;
            double guess = analysis.roughOcv(free.knot(i, axis), halfWidth, capacity);
            if (knot > 0) {
                int before = i - free.stride(axis);
                guess = Math.max(
                        guess,
                        free.entries().get(before).getGuess()
                                + 0.02 * meanSlope * (free.knot(i, axis) - free.knot(before, axis)));
            }
            free.entries().get(i).setGuess(guess);
        }
    }

    /** The initial SOC of each log, from the initial OCV curve. */
    double[] initialSocs(double capacity) {
        return IntStream.range(0, analysis.logs().size())
                .mapToDouble(i -> analysis.initialSoc(i, capacity))
                .toArray();
    }

    /** The initial SOC of each log, from the OCV of a cell in which it is not fitted. */
    double[] initialSocs(Cell cell) {
        Simulator known = Simulator.of(cell);
        return analysis.logs().stream()
                .mapToDouble(fitLog -> fitLog.knownStart()
                        .orElseGet(() -> known.socAtStart(fitLog.log()).orElseThrow()))
                .toArray();
    }
}
