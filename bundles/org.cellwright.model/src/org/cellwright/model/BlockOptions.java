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
                    "The true SOC at the first sample. By default it is read from the log's soc column, or else estimated from the voltage.")
            .within(0, 1);

    /** The options of a data block, apart from those for reading its file. */
    public static final List<Option> DATA = List.of(
            REFERENCE_SOC,
            Option.of(
                            "temperature",
                            Option.Type.QUANTITY,
                            "degC",
                            "",
                            "A constant temperature for the whole log. It replaces the log's temperature column, or the default of 25 degC.")
                    .within(173.15, 473.15));

    public static final Option INITIAL_SOC = Option.of(
                    "initial_soc",
                    Option.Type.QUANTITY,
                    "%",
                    "",
                    "The initial SOC of the estimators. By default they start from the first voltage.")
            .within(0, 1)
            .asList();

    public static final Option JOIN_AT = fault(
                    "join_at",
                    "%",
                    "",
                    "Estimators start at the first sample at which the true SOC has reached this value. By default they start at the first sample.")
            .within(0, 1);

    /** The options of a scenario. A scenario with several values for an option is run for each, in every combination. */
    public static final List<Option> SCENARIO = List.of(
            INITIAL_SOC,
            JOIN_AT,
            fault("capacity_error", "%", "0 %", "Relative error added to the capacity of each estimator's cell.")
                    .within(-0.9, 10),
            fault("resistance_error", "%", "0 %", "Relative error added to every resistor of each estimator's cell.")
                    .within(-0.9, 10),
            fault("current_offset", "mA", "0 mA", "Offset added to the measured current."),
            fault(
                            "current_offset_rate",
                            "C",
                            "0 C",
                            "Offset added to the measured current, as a C-rate: 1 C empties the cell in an hour.")
                    .within(-10, 10),
            fault("current_gain", "%", "100 %", "Gain of the current sensor.").within(0, 10),
            size("current_noise", "mA", "Standard deviation of noise added to the measured current."),
            size("current_resolution", "mA", "The measured current is rounded to multiples of this step."),
            fault("voltage_offset", "mV", "0 mV", "Offset added to the measured voltage."),
            fault("voltage_gain", "%", "100 %", "Gain of the voltage sensor.").within(0, 10),
            size("voltage_noise", "mV", "Standard deviation of noise added to the measured voltage."),
            size("voltage_resolution", "mV", "The measured voltage is rounded to multiples of this step."),
            fault(
                            "dropouts",
                            "%",
                            "0 %",
                            "The share of samples that are lost: they have no voltage, and repeat the previous current.")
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
                            "Random seed of the noise and dropouts; the same seed gives the same results.")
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
