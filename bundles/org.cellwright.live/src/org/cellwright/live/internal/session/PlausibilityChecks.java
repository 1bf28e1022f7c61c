package org.cellwright.live.internal.session;

import java.util.List;
import org.cellwright.core.Decimals;
import org.cellwright.simulation.internal.output.NumberText;

/** Says, once each, when a device's numbers suggest a wrong setting. Nothing is changed for it. */
final class PlausibilityChecks {

    private static final double SURPRISING_SOC = 0.25;
    private static final double CLOCK_WATCHED_SECONDS = 10;
    /** Milliseconds taken for seconds are twice this. */
    private static final double FASTEST_CLOCK = 500;

    private static final double SLOWEST_CLOCK = 0.2;

    private final SessionListener watcher;
    private LiveStep first;
    private boolean clockJudged;

    PlausibilityChecks(SessionListener watcher) {
        this.watcher = watcher;
    }

    /** @param resumed the SOC that a restart went on from; NaN if it was none */
    void atStart(LiveStep step, LiveEstimator follower, double resumed) {
        double suggested = follower.socFrom(step);
        if (Math.abs(suggested - resumed) > SURPRISING_SOC) {
            watcher.notice("the voltage suggests " + NumberText.percent(suggested, 0)
                    + " SOC; if the battery was used or changed meanwhile, start again with the initial SOC given");
        }
    }

    void watch(List<LiveStep> steps) {
        if (clockJudged) {
            return;
        }
        first = first == null || steps.stream().anyMatch(LiveStep::gap) ? steps.getLast() : first;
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
