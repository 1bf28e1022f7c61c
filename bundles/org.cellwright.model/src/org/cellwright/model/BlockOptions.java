package org.cellwright.model;

import java.util.List;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;

/** The options of the blocks that belong to the language itself rather than to a plug-in. */
public final class BlockOptions {
    public static final Option REFERENCE_SOC = Option.of(
                    "reference_soc",
                    Option.Type.QUANTITY,
                    "%",
                    "",
                    "The true SOC at the first sample. By default the log's soc column, or else what its first voltage says.")
            .within(0, 1);

    /** Of a data block, beside those that say how its file is read. */
    public static final List<Option> DATA = List.of(
            REFERENCE_SOC,
            Option.of(
                            "temperature",
                            Option.Type.QUANTITY,
                            "degC",
                            "",
                            "The temperature throughout the log, in place of its own or of 25 degC.")
                    .within(173.15, 473.15));

    public static final Option INITIAL_SOC = Option.of(
                    "initial_soc",
                    Option.Type.QUANTITY,
                    "%",
                    "",
                    "The SOC that estimators are told at the start. By default they start from the first voltage.")
            .within(0, 1)
            .asList();

    /** Of a scenario. One with several values for an option is run for each, in every combination. */
    public static final List<Option> SCENARIO = List.of(
            INITIAL_SOC,
            Option.of("current_offset", Option.Type.QUANTITY, "mA", "0 mA", "Added to the current that estimators see.")
                    .asList(),
            Option.of(
                            "current_noise",
                            Option.Type.QUANTITY,
                            "mA",
                            "0 mA",
                            "Standard deviation of noise added to the current that estimators see.")
                    .within(0, Double.POSITIVE_INFINITY)
                    .asList(),
            Option.of("voltage_offset", Option.Type.QUANTITY, "mV", "0 mV", "Added to the voltage that estimators see.")
                    .asList(),
            Option.of(
                            "voltage_noise",
                            Option.Type.QUANTITY,
                            "mV",
                            "0 mV",
                            "Standard deviation of noise added to the voltage that estimators see.")
                    .within(0, Double.POSITIVE_INFINITY)
                    .asList(),
            Option.of("repeats", Option.Type.INTEGER, "", "1", "How many runs, each with its own noise, are pooled.")
                    .within(1, 100_000),
            Option.of("seed", Option.Type.INTEGER, "", "1", "Picks the noise; the same seed gives the same results.")
                    .within(0, Integer.MAX_VALUE));

    private BlockOptions() {}

    /** What a block sets, over the defaults. Settings for options other than the declared ones are left out. */
    public static Settings settings(List<Option> declared, List<Setting> written) {
        Settings settings = Settings.defaults(declared);
        for (Setting setting : written) {
            if (declared.stream().anyMatch(option -> option.name().equals(setting.getName()))) {
                settings = settings.with(setting.getName(), setting.getNumbers(), setting.getWords());
            }
        }
        return settings;
    }
}
