package org.cellwright.study.internal.microgrid;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Progress;
import org.cellwright.extensions.Settings;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Microgrid;
import org.cellwright.model.MicrogridOptions;

/**
 * The results of a micro-grid: one run with the switch on the true SOC, then one for each estimator.
 *
 * @param time of each row, in seconds from the first midnight
 * @param solarPower the available solar power, as a mean over the time since the previous row
 * @param demand the power demand, as a mean over the time since the previous row
 * @param trackingEfficiency the tracked energy over that at the maximum power point; NaN if there was no light
 * @param diagnostics why an estimator is not to be trusted
 */
public record MicrogridRun(
        String name,
        String weather,
        double connectSoc,
        double[] time,
        double[] irradiance,
        double[] solarPower,
        double[] demand,
        double trackingEfficiency,
        List<MicrogridOutcome> outcomes,
        List<Diagnostic> diagnostics) {
    /** The name of the run in which the true SOC controls the switch. */
    public static final String TRUE_SOC = "true SOC";

    /**
     * @param estimators each controls the switch in its own run
     * @param weatherFile in place of the weather that the micro-grid names
     * @throws InputException if its parts do not fit together, or the run would be too long
     */
    public static MicrogridRun of(
            Microgrid grid,
            List<EstimatorSetup> estimators,
            Optional<Path> weatherFile,
            Consumer<String> notices,
            Progress progress) {
        Settings written = MicrogridOptions.settings(grid, "weather");
        Weather weather = weatherFile
                .map(file -> Weather.read(file, Settings.defaults(MicrogridOptions.of("weather", true)), notices))
                .orElseGet(() -> grid.getWeatherPath() == null
                        ? Weather.simulated(written)
                        : Weather.read(Path.of(grid.getWeatherPath()), written, notices));
        return new MicrogridSimulation(grid, estimators, weather, notices, progress).run();
    }

    public double duration() {
        return time[time.length - 1] - time[0];
    }
}
