package org.cellwright.model;

import java.util.List;
import org.cellwright.extensions.Option;

/** The options of a load and of its steps. */
public final class LoadOptions {
    public static final Option INTERVAL = Option.of(
                    "interval",
                    Option.Type.QUANTITY,
                    "s",
                    "1 s",
                    "The time between samples. A step's last sample may come sooner, and a profile keeps its own sample times.")
            .within(1e-6, 86_400);

    public static final List<Option> LOAD = List.of(INTERVAL);

    /** The option of a step that plays a profile or another load. */
    public static final Option SCALE = Option.of(
            "scale",
            Option.Type.QUANTITY,
            "",
            "1",
            "Factor on the currents and powers of the profile or load that is played.");

    /** The option of a step that plays a file. */
    public static final Option POWER_COLUMN = Option.of(
            "power_column",
            Option.Type.TEXT,
            "",
            "",
            "Plays this column of power in place of the current. It is in W, unless its heading ends in mW or kW.");

    private LoadOptions() {}
}
