package org.cellwright.live.internal.session;

import org.cellwright.core.Unit;

/** Lengths of time in messages. */
public final class Durations {
    private Durations() {}

    public static String rough(double seconds) {
        String unit = seconds < 120 ? "s" : seconds < 7200 ? "min" : "h";
        return Unit.of(unit).format(seconds, 3);
    }
}
