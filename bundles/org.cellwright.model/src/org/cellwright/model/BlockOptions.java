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
                    "The true SOC at the first sample. By default the log's soc column, or else what its voltages say.")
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

    public static final Option JOIN_AT = fault(
                    "join_at",
                    "%",
                    "",
                    "Estimators start at the first sample at which the true SOC has reached this. By default at the log's first.")
            .within(0, 1);

    /** Of a scenario. One with several values for an option is run for each, in every combination. */
    public static final List<Option> SCENARIO = List.of(
            INITIAL_SOC,
            JOIN_AT,
            fault("capacity_error", "%", "0 %", "How much too large the capacity of each estimator's cell is made.")
                    .within(-0.9, 10),
            fault("resistance_error", "%", "0 %", "How much too large every resistor of each estimator's cell is made.")
                    .within(-0.9, 10),
            fault("current_offset", "mA", "0 mA", "Added to the current that estimators see."),
            fault(
                            "current_offset_rate",
                            "C",
                            "0 C",
                            "Added to the current as a C-rate: 1 C empties the cell in an hour.")
                    .within(-10, 10),
            fault("current_gain", "%", "100 %", "Multiplies the current that estimators see.")
                    .within(0, 10),
            size("current_noise", "mA", "Standard deviation of noise added to the current that estimators see."),
            size("current_resolution", "mA", "The current that estimators see is rounded to multiples of this."),
            fault("voltage_offset", "mV", "0 mV", "Added to the voltage that estimators see."),
            fault("voltage_gain", "%", "100 %", "Multiplies the voltage that estimators see.")
                    .within(0, 10),
            size("voltage_noise", "mV", "Standard deviation of noise added to the voltage that estimators see."),
            size("voltage_resolution", "mV", "The voltage that estimators see is rounded to multiples of this."),
            fault(
                            "dropouts",
                            "%",
                            "0 %",
                            "The share of samples that are lost: they have no voltage, and the last current.")
                    .within(0, 1),
            size("dropout_length", "s", "How long each dropout lasts; with 0 s, one sample."),
            Option.of(
                            "repeats",
                            Option.Type.INTEGER,
                            "",
                            "1",
                            "How many runs, each with its own noise and dropouts, are pooled.")
                    .within(1, 100_000),
            Option.of(
                            "seed",
                            Option.Type.INTEGER,
                            "",
                            "1",
                            "Picks noise and dropouts; the same seed gives the same results.")
                    .within(0, Integer.MAX_VALUE));

    private BlockOptions() {}

    private static Option fault(String name, String unit, String none, String help) {
        return Option.of(name, Option.Type.QUANTITY, unit, none, help).asList();
    }

    private static Option size(String name, String unit, String help) {
        return fault(name, unit, "0 " + unit, help).within(0, Double.POSITIVE_INFINITY);
    }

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
