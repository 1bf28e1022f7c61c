package org.cellwright.live.internal.session;

import java.util.List;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Decimals;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.estimation.RunningCell;
import org.cellwright.model.Cell;
import org.cellwright.study.Figures;

/** Says, once each, when a device's numbers suggest a wrong setting. Nothing is changed for it. */
final class Doubts {
    private static final double VOLTAGE_MARGIN = 1.5;
    private static final double SURPRISING_SOC = 0.25;
    private static final double CLOCK_WATCHED_SECONDS = 10;
    /** Milliseconds taken for seconds are twice this. */
    private static final double FASTEST_CLOCK = 500;

    private static final double SLOWEST_CLOCK = 0.2;

    private final Cell cell;
    private final Watcher watcher;
    private Step first;
    private boolean clockJudged;

    Doubts(Cell cell, Watcher watcher) {
        this.cell = cell;
        this.watcher = watcher;
    }

    /** @param resumed the SOC that a restart went on from; NaN if it was none */
    void atStart(Step step, Follower follower, double resumed) {
        double suggested = follower.socFrom(step);
        if (suggested <= 0 || suggested >= 1) {
            RunningCell model = RunningCell.compile(StateSpace.of(cell)).get();
            double empty = model.restVoltage(0.05, step.temperature());
            double full = model.restVoltage(1, step.temperature());
            if (step.voltage() < empty / VOLTAGE_MARGIN || step.voltage() > full * VOLTAGE_MARGIN) {
                watcher.warn(Problem.warning(
                        Location.NOWHERE,
                        "the device reads " + Decimals.significant(step.voltage(), 4) + " V, but " + cell.getName()
                                + " rests between " + Decimals.significant(empty, 3) + " and "
                                + Decimals.significant(full, 3) + " V",
                        "Check the voltage's column and scale, and that the cell describes the whole battery."));
                return;
            }
        }
        if (Math.abs(suggested - resumed) > SURPRISING_SOC) {
            watcher.notice("the voltage suggests " + Figures.percent(suggested, 0)
                    + " SOC; if the battery was used or changed meanwhile, start again with the initial SOC given");
        }
    }

    void watch(List<Step> steps) {
        if (clockJudged) {
            return;
        }
        first = first == null || steps.stream().anyMatch(Step::gap) ? steps.getLast() : first;
        double watched = steps.getLast().unixTime() - first.unixTime();
        if (watched > CLOCK_WATCHED_SECONDS) {
            clockJudged = true;
            double ratio = (steps.getLast().time() - first.time()) / watched;
            if (ratio > FASTEST_CLOCK || ratio < SLOWEST_CLOCK) {
                watcher.notice(
                        "the device's clock runs " + Decimals.significant(ratio, 2)
                                + " times as fast as the computer's; unless it is emulated, check the column and the unit of its time");
            }
        }
    }
}
