package org.cellwright.identify.internal.fitting;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.simulation.internal.cell.Simulation;

/** Explains what a fit to logs could not follow or could not find. */
record LogFitNotices(LogAnalysis analysis, Calibration calibration, boolean hasSpectra, Collection<String> notices) {
    /** An RMS error beyond this share of the voltage is worth a notice. */
    private static final double POOR_FIT = 0.025;

    void add(List<Simulation> runs) {
        runs.stream()
                .filter(run -> run.voltageRmse() > POOR_FIT * analysis.meanVoltage())
                .forEach(
                        run -> notices.add(
                                run.log().name()
                                        + " is followed poorly; look at its residual for a wrong start, a drifting count of charge, or what the model lacks"));
        noteSlowTests(runs);
        if (!analysis.showsResistance() && !hasSpectra) {
            notices.add(
                    "the current hardly changes in these logs, so the resistances are little more than guesses; add a pulse test or a drive cycle");
        }
        if (analysis.temperatureSpread() > ModelSelection.NOTABLE_TEMPERATURE_SPREAD
                && !calibration.dependsOnTemperature()) {
            notices.add(
                    "the logs were taken up to " + Math.round(analysis.temperatureSpread())
                            + " K apart, but this model does not depend on temperature; fit each temperature apart, or leave the model open");
        }
    }

    /** Explains large errors on slow tests, which would otherwise look like a poor fit of all logs. */
    private void noteSlowTests(List<Simulation> runs) {
        List<FitLog> logs = analysis.logs();
        double worstOther = IntStream.range(0, runs.size())
                .filter(i -> !logs.get(i).isSlow())
                .mapToDouble(i -> runs.get(i).voltageRmse())
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double tolerated = Math.max(3 * worstOther, FitLog.SLOW_TEST_DISAGREEMENT * analysis.meanVoltage());
        for (int i = 0; i < runs.size(); i++) {
            Simulation run = runs.get(i);
            int fitted = calibration.fittedSamples(logs.get(i));
            if (fitted < run.log().size()) {
                notices.add(
                        run.log().name()
                                + ": the slow charge is left out, since the model has no hysteresis and would take it for slow dynamics");
            }
            if (logs.get(i).isSlow() && run.voltageRmse(fitted) > tolerated) {
                notices.add(run.log().name() + " disagrees with the other logs, which the fit follows first;"
                        + " it may come from another cell, or another age of this one");
            }
        }
    }
}
