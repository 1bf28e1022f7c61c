package org.cellwright.live.internal.session;

import java.util.List;
import org.cellwright.core.Decimals;
import org.cellwright.simulation.internal.output.NumberText;

/** Gives one notice for each sign of a wrong setting. It changes nothing. */
final class PlausibilityChecks {

    private static final double MAX_SOC_DIFFERENCE = 0.25;
    private static final double CLOCK_CHECK_SECONDS = 10;
    /** Milliseconds read as seconds give a ratio of 1000. */
    private static final double MAX_CLOCK_RATIO = 500;

    private static final double MIN_CLOCK_RATIO = 0.2;

    private final SessionListener listener;
    private LiveStep first;
    private boolean clockChecked;

    PlausibilityChecks(SessionListener listener) {
        this.listener = listener;
    }

    /** @param resumed the SOC that was restored; NaN if the session did not resume */
    void checkResumedSoc(LiveStep step, LiveEstimator estimator, double resumed) {
        double suggested = estimator.socFromVoltage(step);
        if (Math.abs(suggested - resumed) > MAX_SOC_DIFFERENCE) {
            listener.notice("the voltage suggests " + NumberText.percent(suggested, 0)
                    + " SOC; if the battery was used or changed meanwhile, start again with the initial SOC given");
        }
    }

    void checkClock(List<LiveStep> steps) {
        if (clockChecked) {
            return;
        }
        first = first == null || steps.stream().anyMatch(LiveStep::gap) ? steps.getLast() : first;
        double elapsed = steps.getLast().unixTime() - first.unixTime();
        if (elapsed > CLOCK_CHECK_SECONDS) {
            clockChecked = true;
            double ratio = (steps.getLast().time() - first.time()) / elapsed;
            if (ratio > MAX_CLOCK_RATIO || ratio < MIN_CLOCK_RATIO) {
                listener.notice(
                        "the device's clock runs " + Decimals.significant(ratio, 2)
                                + " times as fast as the computer's; unless it is emulated, check the column and the unit of its time");
            }
        }
    }
}
