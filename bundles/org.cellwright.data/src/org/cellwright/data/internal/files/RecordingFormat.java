package org.cellwright.data.internal.files;

import java.util.List;

/** The columns of a recording of a device. It is a plain data file, whose last heading carries its version. */
public final class RecordingFormat {
    public static final String MARK = "cellwright_recording_";
    public static final int VERSION = 1;

    /** In the last column, this says that the device is simulated, and that its own SOC is the true one. */
    public static final String SIMULATED = "simulated";

    public static final List<String> COLUMNS = List.of(
            "time_s",
            "current_A",
            "voltage_V",
            "temperature_C",
            "gap",
            "estimated_soc",
            "device_soc",
            "unix_time_s",
            MARK + VERSION);

    private RecordingFormat() {}
}
