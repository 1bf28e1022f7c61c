package org.cellwright.live.internal.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Settings;
import org.cellwright.live.internal.port.Port;
import org.cellwright.model.EstimatorSetup;

/**
 * The settings of a live session.
 *
 * @param options the protocol's
 * @param initialSoc if empty: from the checkpoint, or the recording, or else the first voltage
 */
public record SessionSettings(
        List<EstimatorSetup> estimators,
        Port port,
        Contribution protocol,
        Settings options,
        Conditions conditions,
        OptionalDouble initialSoc,
        Optional<Path> recording,
        Optional<Path> checkpoint) {
    /**
     * Settings for what the device does not send.
     *
     * @param interval the fixed time between samples, in place of any clock
     * @param longestStep the longest time between samples that is not a gap; if empty, it follows from the typical step
     * @param temperature in kelvin, until the device sends one
     * @param patient whether a port that cannot be opened at the start is waited for
     */
    public record Conditions(OptionalDouble interval, OptionalDouble maxStep, double temperature, boolean waitForPort) {
        public static final Conditions DEFAULT =
                new Conditions(OptionalDouble.empty(), OptionalDouble.empty(), Unit.ROOM_TEMPERATURE, false);
    }
}
