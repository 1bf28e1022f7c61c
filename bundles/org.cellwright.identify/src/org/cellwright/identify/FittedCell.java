package org.cellwright.identify;

import java.util.List;
import org.cellwright.study.Simulation;

/**
 * The outcome of a fit. Its errors are those on the logs that were fitted, and say little about other logs.
 *
 * @param text a complete .cell file
 * @param model the name of the cell that the fit started from
 * @param capacity in coulombs
 * @param voltageRmse over all fitted samples, in volts
 * @param runs the fitted cell on each log
 * @param notices what was assumed, and what looks wrong
 */
public record FittedCell(
        String text,
        String name,
        String model,
        double capacity,
        double voltageRmse,
        List<Simulation> runs,
        List<String> notices) {}
