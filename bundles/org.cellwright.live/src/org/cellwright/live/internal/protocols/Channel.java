package org.cellwright.live.internal.protocols;

import java.util.Locale;

/** What a device can measure. */
enum Channel {
    TIME,
    CURRENT,
    VOLTAGE,
    TEMPERATURE,
    SOC;

    private final String label = name().toLowerCase(Locale.ROOT);

    String label() {
        return label;
    }
}
