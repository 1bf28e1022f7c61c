package org.cellwright.data;

import java.util.List;
import org.cellwright.extensions.Option;

/** What a user can say about how a log is to be read: in a data block, as flags and in the Data view. */
public final class ImportOptions {
    public static final List<Option> DECLARED = List.of(
            word("sign", "Which way a positive current flows in the file.").oneOf("discharge", "charge"),
            text("time_column", "The time column, by name or by number from 1."),
            text("current_column", "The current column."),
            text("voltage_column", "The voltage column, or none."),
            text("temperature_column", "The temperature column, or none."),
            text("counter_column", "The column with the tester's count of net charge, or none."),
            text("soc_column", "The column with a reference state of charge, or none."),
            text("clock_column", "The column with the date and time of day, or none."),
            text("mode_column", "The column that says charge or discharge, or none."),
            text("step_column", "The column with the step number."),
            text("cycle_column", "The column with the cycle number."),
            word("time_unit", "The unit of the time column.").oneOf("ns", "us", "ms", "s", "min", "h", "day"),
            word("current_unit", "The unit of the current column.").oneOf("nA", "uA", "mA", "A", "kA"),
            word("voltage_unit", "The unit of the voltage column.").oneOf("uV", "mV", "V", "kV"),
            word("temperature_unit", "The unit of the temperature column.").oneOf("degC", "K", "degF"),
            word("counter_unit", "The unit of the counter column.").oneOf("uAh", "mAh", "Ah", "As"),
            word("soc_unit", "The unit of the state of charge column.").oneOf("fraction", "percent"),
            word("delimiter", "What stands between the columns of a text file.")
                    .oneOf("comma", "semicolon", "tab", "bar", "space"),
            text("encoding", "The encoding of a text file, such as windows-1250."),
            word("decimal_mark", "The decimal mark of the file's numbers.").oneOf("point", "comma"),
            word("date_order", "How to read a date such as 01/02/2024.").oneOf("day_first", "month_first"),
            text("sheet", "The sheet of a workbook, or the struct of a MAT file."),
            whole("header_line", "The line that holds the column names; 0 if there is none."),
            Option.of("start_time", Option.Type.QUANTITY, "s", "", "Leave out what comes before this time of the log."),
            Option.of("end_time", Option.Type.QUANTITY, "s", "", "Leave out what comes after this time of the log."),
            whole("first_step", "Leave out the steps with a lower number."),
            whole("last_step", "Leave out the steps with a higher number."),
            whole("first_cycle", "Leave out the cycles with a lower number."),
            whole("last_cycle", "Leave out the cycles with a higher number."),
            word("importer", "The importer to use, in place of the one that the content suggests."));

    private ImportOptions() {}

    /** An option's flag. That of an importer's own option has a prefix, so that it cannot clash with a command's. */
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
