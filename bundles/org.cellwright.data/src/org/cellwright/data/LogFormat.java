package org.cellwright.data;

import java.nio.file.Path;
import java.util.Locale;

/** The formats in which a log can be written. */
public enum LogFormat {
    /** {@code time_s,current_A,voltage_V,...}, with discharge positive. */
    CSV,
    /** Battery Data Format, with charge positive. */
    BDF;

    /** BDF for {@code x.bdf}, {@code x.bdf.csv} and similar names, otherwise CSV. */
    public static LogFormat forName(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.bdf(\\.csv)?(\\.gz)?") ? BDF : CSV;
    }
}
