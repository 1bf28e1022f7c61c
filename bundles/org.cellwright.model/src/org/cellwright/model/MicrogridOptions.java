package org.cellwright.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Location;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;

/** The options of a micro-grid and of its parts. The defaults are those of a 265 W module on a 12 V lead-acid battery. */
public final class MicrogridOptions {
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final double SOME = 1e-6;

    private static final List<Option> WEATHER_FILE = List.of(
            text("time_column", "The column of the time, by name or by number from 1."),
            text("irradiance_column", "The column of the irradiance on the panel."),
            text("temperature_column", "The column of the air temperature, or none for 20 degC."));

    private static final Map<String, List<Option>> DECLARED = Map.of(
            "microgrid",
            List.of(
                    quantity("interval", "s", "1 s", "The time step of the simulation and of the estimators.")
                            .within(1e-3, 900),
                    quantity("output_interval", "s", "60 s", "The time between the rows of the results.")
                            .within(1e-3, 86_400)),
            "battery",
            List.of(
                    share("soc", "100 %", "The true SOC at the start."),
                    share(
                            "assumed_soc",
                            "",
                            "The initial SOC of the estimators. By default they start from the first voltage."),
                    temperature("temperature", "25 degC", "The ambient temperature of the battery.")),
            "panel",
            List.of(
                    quantity(
                                    "open_circuit_voltage",
                                    "V",
                                    "38.3 V",
                                    "The module's open-circuit voltage at 1000 W/m^2 and 25 degC.")
                            .within(SOME, ANY),
                    quantity(
                                    "short_circuit_current",
                                    "A",
                                    "8.98 A",
                                    "The module's short-circuit current at 1000 W/m^2 and 25 degC.")
                            .within(SOME, ANY),
                    quantity(
                                    "mpp_voltage",
                                    "V",
                                    "30.9 V",
                                    "The voltage at the maximum power point, at 1000 W/m^2 and 25 degC.")
                            .within(SOME, ANY),
                    quantity(
                                    "mpp_current",
                                    "A",
                                    "8.58 A",
                                    "The current at the maximum power point, at 1000 W/m^2 and 25 degC.")
                            .within(SOME, ANY),
                    whole("cells_in_series", "60", "The number of solar cells in series in a module.")
                            .within(1, 10_000),
                    quantity(
                                    "current_coefficient",
                                    "%/K",
                                    "0.05 %/K",
                                    "How the short-circuit current changes with temperature.")
                            .within(-0.002, 0.003),
                    quantity(
                                    "voltage_coefficient",
                                    "%/K",
                                    "-0.33 %/K",
                                    "How the open-circuit voltage changes with temperature.")
                            .within(-0.006, 0),
                    temperature("noct", "45 degC", "The module's temperature at 800 W/m^2 in air of 20 degC.")
                            .within(293.15, 343.15),
                    whole("diodes", "1", "1 for the single-diode model of a module, 2 for the double-diode model.")
                            .within(1, 2),
                    whole("modules", "1", "The number of modules.").within(0, 1_000_000)),
            "regulator",
            List.of(
                    Option.of(
                                    "tracking",
                                    Option.Type.WORD,
                                    "",
                                    "perturb",
                                    "Maximum power point tracking: perturb and observe, or ideal.")
                            .oneOf("perturb", "ideal"),
                    share("tracking_step", "0.5 %", "A step of the tracker, as a share of the open-circuit voltage.")
                            .within(1e-4, 0.1),
                    share("efficiency", "97 %", "The efficiency of the conversion from panel to battery.")
                            .within(0.01, 1),
                    quantity("max_current", "A", "15 A", "The regulator's largest output current.")
                            .within(SOME, ANY),
                    quantity("absorption_voltage", "V", "14.4 V", "The charging voltage limit during absorption.")
                            .within(SOME, ANY),
                    quantity(
                                    "absorption_time",
                                    "h",
                                    "2 h",
                                    "How long the absorption voltage is held each day before float charging.")
                            .within(0, ANY),
                    quantity(
                                    "float_voltage",
                                    "V",
                                    "13.8 V",
                                    "The charging voltage limit from the end of absorption until dark.")
                            .within(SOME, ANY),
                    quantity(
                                    "cutoff_voltage",
                                    "V",
                                    "10.5 V",
                                    "Demand that would take the battery below this voltage is not served.")
                            .within(SOME, ANY)),
            "demand",
            List.of(quantity("power", "W", "0 W", "Constant power demand, in addition to the load if one is named.")
                    .within(0, ANY)),
            "grid",
            List.of(
                    share("connect_soc", "20 %", "The estimated SOC at which the demand is switched to the grid."),
                    share(
                            "release_soc",
                            "30 %",
                            "The estimated SOC at which the demand is switched back to the battery."),
                    share("efficiency", "90 %", "The efficiency of the power supply from the grid.")
                            .within(0.01, 1)),
            "weather",
            List.of(
                    quantity(
                                    "peak_irradiance",
                                    "W/m^2",
                                    "800 W/m^2",
                                    "The irradiance at noon; one value for each simulated day.")
                            .within(0, 2000)
                            .asList(),
                    quantity("day_length", "h", "12 h", "The time from sunrise to sunset.")
                            .within(60, 86_400),
                    temperature("coldest", "15 degC", "The air temperature at 03:00.")
                            .within(183.15, 343.15),
                    temperature("warmest", "25 degC", "The air temperature at 15:00.")
                            .within(183.15, 343.15)),
            "sensors",
            List.of(
                    quantity("current_offset", "mA", "0 mA", "Offset added to the measured current."),
                    quantity("current_gain", "", "1", "Gain of the current sensor.")
                            .within(0, ANY),
                    quantity("current_noise", "mA", "0 mA", "Standard deviation of noise on the current.")
                            .within(0, ANY),
                    quantity("voltage_offset", "mV", "0 mV", "Offset added to the measured voltage."),
                    quantity("voltage_noise", "mV", "0 mV", "Standard deviation of noise on the voltage.")
                            .within(0, ANY),
                    whole("seed", "1", "Random seed of the noise, which is the same for every estimator.")
                            .within(0, Integer.MAX_VALUE)));

    private MicrogridOptions() {}

    /**
     * @param keyword that of a part, or {@code microgrid}; any other has no options
     * @param namesFile whether the part is read from a file
     */
    public static List<Option> of(String keyword, boolean namesFile) {
        return namesFile && keyword.equals("weather") ? WEATHER_FILE : DECLARED.getOrDefault(keyword, List.of());
    }

    /** What a micro-grid sets for itself or for a part, over the defaults. */
    public static Settings settings(Microgrid grid, String keyword) {
        return BlockOptions.settings(
                of(keyword, grid.getWeatherPath() != null),
                keyword.equals("microgrid")
                        ? grid.getSettings()
                        : part(grid, keyword)
                                .<List<Setting>>map(MicrogridPart::getSettings)
                                .orElse(List.of()));
    }

    /** Where a part is written; the whole micro-grid if it is left out. */
    public static Location origin(Microgrid grid, String keyword) {
        return part(grid, keyword).map(MicrogridPart::getOrigin).orElse(grid.getOrigin());
    }

    private static Optional<MicrogridPart> part(Microgrid grid, String keyword) {
        return grid.getParts().stream()
                .filter(part -> part.getKind().equals(keyword))
                .findFirst();
    }

    private static Option quantity(String name, String unit, String defaultValue, String help) {
        return Option.of(name, Option.Type.QUANTITY, unit, defaultValue, help);
    }

    private static Option share(String name, String defaultValue, String help) {
        return quantity(name, "%", defaultValue, help).within(0, 1);
    }

    private static Option temperature(String name, String defaultValue, String help) {
        return quantity(name, "degC", defaultValue, help).within(173.15, 473.15);
    }

    private static Option whole(String name, String defaultValue, String help) {
        return Option.of(name, Option.Type.INTEGER, "", defaultValue, help);
    }

    private static Option text(String name, String help) {
        return Option.of(name, Option.Type.TEXT, "", "", help);
    }
}
