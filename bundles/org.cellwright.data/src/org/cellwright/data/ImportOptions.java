package org.cellwright.data;

import java.util.List;
import org.cellwright.data.internal.table.MissingValues;
import org.cellwright.extensions.Option;

/** The options for reading a file. They are set in a data block, as flags or in the Data view. */
public final class ImportOptions {
    public static final List<Option> DECLARED = List.of(
            word("sign", "Whether a positive current in the file is discharge or charge.")
                    .oneOf("discharge", "charge"),
            text("time_column", "The time column, by name or by number from 1."),
            text("current_column", "The current column, by name or by number from 1."),
            text("voltage_column", "The voltage column, by name or number; none to ignore it."),
            text("temperature_column", "The column with the cell's temperature, or none."),
            text("ambient_column", "The column with the ambient or chamber temperature, or none."),
            Option.of(
                            "ambient_temperature",
                            Option.Type.QUANTITY,
                            "degC",
                            "",
                            "A constant ambient temperature for the log, in place of a logged or inferred one.")
                    .within(MissingValues.MIN_KELVIN, MissingValues.MAX_KELVIN),
            text("counter_column", "The column with the tester's count of net charge, or none."),
            text("soc_column", "The column with a reference state of charge, or none."),
            text("clock_column", "The column with the date and time of day, or none."),
            text("mode_column", "The column that says charge or discharge, or none."),
            text("step_column", "The column with the step number."),
            text("cycle_column", "The column with the cycle number."),
            word("time_unit", "The unit of the time column.").oneOf("ns", "us", "ms", "s", "min", "h", "day"),
            word("current_unit", "The unit of the current column.").oneOf("nA", "uA", "mA", "A", "kA"),
            word("voltage_unit", "The unit of the voltage column.").oneOf("uV", "mV", "V", "kV"),
            word("temperature_unit", "The unit of the temperature columns.").oneOf("degC", "K", "degF"),
            word("counter_unit", "The unit of the counter column.").oneOf("uAh", "mAh", "Ah", "As"),
            word("soc_unit", "The unit of the state of charge column.").oneOf("fraction", "percent"),
            word("delimiter", "The separator between the columns of a text file.")
                    .oneOf("comma", "semicolon", "tab", "bar", "space"),
            text("encoding", "The encoding of a text file, such as windows-1250."),
            word("decimal_mark", "The decimal mark of the file's numbers.").oneOf("point", "comma"),
            word("date_order", "How to read a date such as 01/02/2024.").oneOf("day_first", "month_first"),
            text("sheet", "The sheet of a workbook, or the struct of a MAT file."),
            whole("header_line", "The line that holds the column names; 0 if there is none."),
            Option.of(
                    "start_time", Option.Type.QUANTITY, "s", "", "Leave out the samples before this time of the log."),
            Option.of("end_time", Option.Type.QUANTITY, "s", "", "Leave out the samples after this time of the log."),
            whole("first_step", "The number of the first test step to read."),
            whole("last_step", "The number of the last test step to read."),
            whole("first_cycle", "The number of the first cycle to read."),
            whole("last_cycle", "The number of the last cycle to read."),
            text("frequency_column", "The frequency column of an impedance spectrum; none to read the file as a log."),
            text("real_column", "The column with the real part of the impedance."),
            text("imaginary_column", "The column with the imaginary part of the impedance."),
            text("modulus_column", "The column with the modulus of the impedance."),
            text("phase_column", "The column with the phase of the impedance."),
            word("frequency_unit", "The unit of a spectrum's frequency column.")
                    .oneOf("mHz", "Hz", "kHz", "MHz", "rad_per_s"),
            word("impedance_unit", "The unit of a spectrum's impedance columns.")
                    .oneOf("uOhm", "mOhm", "Ohm", "kOhm", "MOhm"),
            word("phase_unit", "The unit of a spectrum's phase column.").oneOf("deg", "rad"),
            word(
                            "imaginary_sign",
                            "Whether a spectrum's file holds Im(Z) or the phase as they are, or their negatives.")
                    .oneOf("standard", "negated"),
            whole("sweep", "The frequency sweep to read from a file with several, from 1.")
                    .within(1, Double.POSITIVE_INFINITY),
            word("importer", "The importer to use. By default it is chosen from the file's content."));

    private ImportOptions() {}

    /**
     * An option's command-line flag. An importer's own options get a prefix, to avoid clashes with a command's options.
     */
    public static String flag(String option) {
        boolean shared = DECLARED.stream().anyMatch(declared -> declared.name().equals(option));
        return (shared ? "--" : "--import-") + option.replace('_', '-');
    }

    /** How a message names an option, for users of the command line and of the language alike. */
    public static String mention(String option) {
        return flag(option) + " (" + option + " in a data block)";
    }

    private static Option word(String name, String help) {
        return Option.of(name, Option.Type.WORD, "", "", help);
    }

    private static Option text(String name, String help) {
        return Option.of(name, Option.Type.TEXT, "", "", help);
    }

    private static Option whole(String name, String help) {
        return Option.of(name, Option.Type.INTEGER, "", "", help).within(0, Double.POSITIVE_INFINITY);
    }
}
