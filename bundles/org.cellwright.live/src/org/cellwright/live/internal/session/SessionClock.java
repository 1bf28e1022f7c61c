package org.cellwright.live.internal.session;

import org.cellwright.core.Decimals;
import org.cellwright.live.Sample;

/**
 * Puts samples on a time axis that never runs backwards, and finds the gaps. A sample whose time is out of line is held
 * until the next one shows whether the clock jumped or the line was garbled.
 */
final class SessionClock {
    /** A clock that leaps further than this was set, and no estimator is stepped further. */
    static final double LONGEST_GAP = 30 * 86_400;

    /** A step is out of line when it is so many times the usual one. */
    private static final double LEAP = 5;

    /** Shorter steps are no gaps: the first when the computer saw the silence too, the second on the device's word alone. */
    private static final double SHORTEST_SILENCE = 5;

    private static final double SHORTEST_CLAIMED_GAP = 60;
    private static final double LONGEST_FIRST_STEP = 900;
    private static final double SHORTEST_STEP = 1e-6;
    /** Times beyond this count from 1970. As in files, they are counted from the first sample. */
    private static final double CALENDAR_TIMES = 6e8;

    /** Counters of milliseconds and microseconds with 16, 24, 30 (MicroPython) and 32 bits, of seconds, and the day. */
    private static final double[] PERIODS = {
        0x1p16 / 1e3, 0x1p24 / 1e3, 0x1p30 / 1e3, 0x1p32 / 1e3, 0x1p30 / 1e6, 0x1p32 / 1e6, 0x1p16, 86_400
    };

    /** @param host seconds by the computer's monotonic clock */
    record Arrival(Sample sample, double host) {}

    interface Out {
        void step(Arrival arrival, double time, double dt, boolean gap);

        void skipped(String what);

        void notice(String text);
    }

    private final SessionSettings.Conditions conditions;
    private final Out out;
    private final double[] recentSteps = new double[5];
    private int nextRecent;
    private double lastGap = Double.NaN;
    private double usualWait;
    private Arrival last;
    private Arrival held;
    private double time = Double.NaN;
    private double offset;
    private double pause = Double.NaN;
    private boolean broken;
    /** The last sample was the first on its link, so its line may have lost the first digits of its time. */
    private boolean doubtful;

    SessionClock(SessionSettings.Conditions conditions, Out out) {
        this.conditions = conditions;
        this.out = out;
    }

    /**
     * Makes the first sample the end of a gap, as after a restart.
     *
     * @param lastTime where the axis goes on from; NaN to start a new one
     * @param seconds how long ago the last sample was, as far as the computer knows
     */
    void resume(double lastTime, double seconds) {
        time = lastTime;
        pause = Math.clamp(seconds, SHORTEST_STEP, LONGEST_GAP);
    }

    /** The link was lost. */
    void interrupt() {
        release();
        broken = true;
    }

    /** How long the computer waits for a sample before it calls the device silent. */
    double patience() {
        return conditions.longestStep().orElse(Math.max(SHORTEST_SILENCE, LEAP * usualWait));
    }

    /** Gives up waiting for the sample after a held one, if that is overdue. */
    void tick(double host) {
        if (held != null && host - held.host() > Math.max(1, 2 * usualWait)) {
            release();
        }
    }

    void release() {
        if (held != null) {
            place(held, false);
            held = null;
        }
    }

    void add(Arrival next) {
        if (held != null) {
            judgeHeld(next);
        }
        if (last == null) {
            begin(next);
        } else if (isOutOfLine(next)) {
            held = next;
        } else {
            place(next, false);
        }
    }

    private void judgeHeld(Arrival next) {
        double toHeld = elapsed(last, held);
        double toNext = hasClock(next) ? elapsed(last, next) : Double.NaN;
        if (toNext >= 0 && toNext < (toHeld > 0 ? toHeld : 2 * LEAP * usualStep())) {
            out.skipped(
                    "a sample whose time, " + Decimals.significant(held.sample().time(), 9) + " s, is out of line");
        } else {
            place(held, doubtful && toHeld > 2 * LEAP && toHeld > LEAP * (toNext - toHeld));
        }
        held = null;
    }

    private boolean isOutOfLine(Arrival next) {
        if (broken || !hasClock(last) || !hasClock(next)) {
            return false;
        }
        double step = elapsed(last, next);
        double limit = usualStep() > 0 ? LEAP * usualStep() : 2 * LEAP;
        return step < 0 || step > limit && next.host() - last.host() < step / 2;
    }

    private boolean hasClock(Arrival arrival) {
        return conditions.interval().isEmpty() && !Double.isNaN(arrival.sample().time());
    }

    private double usualStep() {
        double longest = 0;
        for (double step : recentSteps) {
            longest = Math.max(longest, step);
        }
        return longest;
    }

    /** By the device's clock, across a roll-over; negative if the clock went back. */
    private double elapsed(Arrival from, Arrival to) {
        double before = from.sample().time();
        double step = to.sample().time() - before;
        double allowed = usualStep() > 0 ? LEAP * usualStep() : LEAP;
        for (int i = 0; step < 0 && i < PERIODS.length; i++) {
            if (before < PERIODS[i] && step + PERIODS[i] >= 0 && step + PERIODS[i] <= allowed) {
                return step + PERIODS[i];
            }
        }
        return step;
    }

    private void begin(Arrival first) {
        double clock = hasClock(first) ? first.sample().time() : 0;
        double start = Math.abs(clock) < CALENDAR_TIMES ? clock : 0;
        double dt = Double.isNaN(pause) ? 0 : pause;
        if (!Double.isNaN(time)) {
            start = start > time && start - time < LONGEST_GAP ? start : rounded(time + dt);
            dt = start - time;
        }
        offset = start - (hasClock(first) ? clock : first.host());
        doubtful = clock != 0;
        emit(first, start, dt, !Double.isNaN(pause));
    }

    private void place(Arrival next, boolean knownGap) {
        double waited = next.host() - last.host();
        boolean gap = broken || knownGap;
        double placed;
        if (conditions.interval().isPresent()) {
            double interval = conditions.interval().getAsDouble();
            gap |= waited > conditions.longestStep().orElse(Math.max(SHORTEST_SILENCE, LEAP * interval));
            placed = rounded(time + (gap ? Math.max(waited, interval) : interval));
        } else {
            double clock = hasClock(next) ? next.sample().time() : next.host();
            double step = hasClock(next) != hasClock(last) ? Double.NaN : hasClock(next) ? elapsed(last, next) : waited;
            if (!(step >= 0 && step <= LONGEST_GAP)) {
                if (!broken && !Double.isNaN(step)) {
                    out.notice("the device's clock jumped from "
                            + Decimals.significant(last.sample().time(), 9) + " s to " + Decimals.significant(clock, 9)
                            + " s, as after a reboot; the time counts on");
                }
                gap = true;
                offset = time + Math.max(SHORTEST_STEP, Math.max(waited, usualStep())) - clock;
            } else {
                if (hasClock(next) && clock < last.sample().time()) {
                    offset += last.sample().time() + step - clock;
                }
                gap = gap || isGap(step, waited);
                if (!gap && step > 0) {
                    recentSteps[nextRecent++ % recentSteps.length] = step;
                    nextRecent %= recentSteps.length;
                }
            }
            placed = Math.max(time, offset == 0 ? clock : rounded(clock + offset));
        }
        usualWait = gap ? usualWait : Math.max(waited, 0.8 * usualWait);
        doubtful = broken;
        broken = false;
        emit(next, placed, placed - time, gap);
    }

    private boolean isGap(double step, double waited) {
        if (conditions.longestStep().isPresent()) {
            return step > conditions.longestStep().getAsDouble();
        }
        double shortest = waited > SHORTEST_SILENCE ? SHORTEST_SILENCE : SHORTEST_CLAIMED_GAP;
        double limit = usualStep() > 0 ? Math.max(shortest, LEAP * usualStep()) : LONGEST_FIRST_STEP;
        // Two like steps in a row are a new rate.
        boolean gap = step > limit && !(step < 1.2 * lastGap && lastGap < 1.2 * step);
        lastGap = gap ? step : Double.NaN;
        return gap;
    }

    private void emit(Arrival arrival, double placed, double dt, boolean gap) {
        last = arrival;
        time = placed;
        out.step(arrival, placed, dt, gap);
    }

    /** To microseconds, so that sums do not show their rounding in the last digits. */
    private static double rounded(double seconds) {
        return Math.rint(seconds * 1e6) / 1e6;
    }
}
