package org.cellwright.live.internal.session;

import org.cellwright.core.Decimals;
import org.cellwright.live.Sample;

/**
 * Puts samples on a monotonic time axis, and detects gaps. A sample with an unexpected time is held until the next one
 * shows whether the clock jumped or the line was corrupted.
 */
final class SessionClock {
    /** A larger jump means that the clock was set. It is also the longest step that an estimator is given. */
    static final double MAX_GAP = 30 * 86_400;

    /** A step this many times the typical one is an outlier. */
    private static final double JUMP_FACTOR = 5;

    /** Shortest gap, in seconds, if the computer also saw no samples for that long. */
    private static final double MIN_SILENCE = 5;

    /** Shortest gap, in seconds, if only the device's clock shows it. */
    private static final double MIN_CLOCK_GAP = 60;

    private static final double MAX_FIRST_STEP = 900;
    private static final double MIN_STEP = 1e-6;
    /** Larger times are Unix times. As in files, they are counted from the first sample. */
    private static final double MIN_UNIX_TIME = 6e8;

    /** Counters of milliseconds and microseconds with 16, 24, 30 (MicroPython) and 32 bits, of seconds, and the day. */
    private static final double[] ROLL_OVER_PERIODS = {
        0x1p16 / 1e3, 0x1p24 / 1e3, 0x1p30 / 1e3, 0x1p32 / 1e3, 0x1p30 / 1e6, 0x1p32 / 1e6, 0x1p16, 86_400
    };

    /** @param hostTime seconds by the computer's monotonic clock */
    record Arrival(Sample sample, double hostTime) {}

    interface Sink {
        void step(Arrival arrival, double time, double dt, boolean gap);

        void skipped(String what);

        void notice(String text);
    }

    private final SessionSettings.Conditions conditions;
    private final Sink sink;
    private final double[] recentSteps = new double[5];
    private int nextRecent;
    private double lastGap = Double.NaN;
    private double typicalWait;
    private Arrival last;
    private Arrival held;
    private double time = Double.NaN;
    private double offset;
    private double pause = Double.NaN;
    private boolean linkWasLost;
    /** The last sample was the first on its link, so its line may have lost the first digits of its time. */
    private boolean mayBeTruncated;

    SessionClock(SessionSettings.Conditions conditions, Sink sink) {
        this.conditions = conditions;
        this.sink = sink;
    }

    /**
     * Makes the first sample the end of a gap, as after a restart.
     *
     * @param lastTime the time at which the axis continues; NaN to start a new axis
     * @param seconds how long ago the last sample was, as far as the computer knows
     */
    void resume(double lastTime, double seconds) {
        time = lastTime;
        pause = Math.clamp(seconds, MIN_STEP, MAX_GAP);
    }

    /** The link was lost. */
    void interrupt() {
        releaseHeld();
        linkWasLost = true;
    }

    /** How long the computer waits for a sample before it calls the device silent. */
    double silenceTimeout() {
        return conditions.maxStep().orElse(Math.max(MIN_SILENCE, JUMP_FACTOR * typicalWait));
    }

    /** Releases a held sample if the next one is overdue. */
    void tick(double hostTime) {
        if (held != null && hostTime - held.hostTime() > Math.max(1, 2 * typicalWait)) {
            releaseHeld();
        }
    }

    void releaseHeld() {
        if (held != null) {
            place(held, false);
            held = null;
        }
    }

    void add(Arrival next) {
        if (held != null) {
            resolveHeld(next);
        }
        if (last == null) {
            begin(next);
        } else if (isOutlier(next)) {
            held = next;
        } else {
            place(next, false);
        }
    }

    private void resolveHeld(Arrival next) {
        double toHeld = elapsed(last, held);
        double toNext = hasClock(next) ? elapsed(last, next) : Double.NaN;
        if (toNext >= 0 && toNext < (toHeld > 0 ? toHeld : 2 * JUMP_FACTOR * typicalStep())) {
            sink.skipped("a sample whose time, "
                    + Decimals.significant(held.sample().time(), 9) + " s, does not fit its neighbours");
        } else {
            place(held, mayBeTruncated && toHeld > 2 * JUMP_FACTOR && toHeld > JUMP_FACTOR * (toNext - toHeld));
        }
        held = null;
    }

    private boolean isOutlier(Arrival next) {
        if (linkWasLost || !hasClock(last) || !hasClock(next)) {
            return false;
        }
        double step = elapsed(last, next);
        double limit = typicalStep() > 0 ? JUMP_FACTOR * typicalStep() : 2 * JUMP_FACTOR;
        return step < 0 || step > limit && next.hostTime() - last.hostTime() < step / 2;
    }

    private boolean hasClock(Arrival arrival) {
        return conditions.interval().isEmpty() && !Double.isNaN(arrival.sample().time());
    }

    private double typicalStep() {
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
        double allowed = typicalStep() > 0 ? JUMP_FACTOR * typicalStep() : JUMP_FACTOR;
        for (int i = 0; step < 0 && i < ROLL_OVER_PERIODS.length; i++) {
            if (before < ROLL_OVER_PERIODS[i]
                    && step + ROLL_OVER_PERIODS[i] >= 0
                    && step + ROLL_OVER_PERIODS[i] <= allowed) {
                return step + ROLL_OVER_PERIODS[i];
            }
        }
        return step;
    }

    private void begin(Arrival first) {
        double clock = hasClock(first) ? first.sample().time() : 0;
        double start = Math.abs(clock) < MIN_UNIX_TIME ? clock : 0;
        double dt = Double.isNaN(pause) ? 0 : pause;
        if (!Double.isNaN(time)) {
            start = start > time && start - time < MAX_GAP ? start : rounded(time + dt);
            dt = start - time;
        }
        offset = start - (hasClock(first) ? clock : first.hostTime());
        mayBeTruncated = clock != 0;
        emit(first, start, dt, !Double.isNaN(pause));
    }

    private void place(Arrival next, boolean knownGap) {
        double waited = next.hostTime() - last.hostTime();
        boolean gap = linkWasLost || knownGap;
        double placed;
        if (conditions.interval().isPresent()) {
            double interval = conditions.interval().getAsDouble();
            gap |= waited > conditions.maxStep().orElse(Math.max(MIN_SILENCE, JUMP_FACTOR * interval));
            placed = rounded(time + (gap ? Math.max(waited, interval) : interval));
        } else {
            double clock = hasClock(next) ? next.sample().time() : next.hostTime();
            double step = hasClock(next) != hasClock(last) ? Double.NaN : hasClock(next) ? elapsed(last, next) : waited;
            if (!(step >= 0 && step <= MAX_GAP)) {
                if (!linkWasLost && !Double.isNaN(step)) {
                    sink.notice("the device's clock jumped from "
                            + Decimals.significant(last.sample().time(), 9) + " s to " + Decimals.significant(clock, 9)
                            + " s, as after a reboot; the session's time continues");
                }
                gap = true;
                offset = time + Math.max(MIN_STEP, Math.max(waited, typicalStep())) - clock;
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
        typicalWait = gap ? typicalWait : Math.max(waited, 0.8 * typicalWait);
        mayBeTruncated = linkWasLost;
        linkWasLost = false;
        emit(next, placed, placed - time, gap);
    }

    private boolean isGap(double step, double waited) {
        if (conditions.maxStep().isPresent()) {
            return step > conditions.maxStep().getAsDouble();
        }
        double shortest = waited > MIN_SILENCE ? MIN_SILENCE : MIN_CLOCK_GAP;
        double limit = typicalStep() > 0 ? Math.max(shortest, JUMP_FACTOR * typicalStep()) : MAX_FIRST_STEP;
        // Two similar long steps in a row mean a new sample rate.
        boolean gap = step > limit && !(step < 1.2 * lastGap && lastGap < 1.2 * step);
        lastGap = gap ? step : Double.NaN;
        return gap;
    }

    private void emit(Arrival arrival, double placed, double dt, boolean gap) {
        last = arrival;
        time = placed;
        sink.step(arrival, placed, dt, gap);
    }

    /** To microseconds, so that sums do not show their rounding in the last digits. */
    private static double rounded(double seconds) {
        return Math.rint(seconds * 1e6) / 1e6;
    }
}
