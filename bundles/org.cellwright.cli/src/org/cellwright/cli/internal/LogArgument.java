package org.cellwright.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.Dataset;

/** A log as it is named on the command line: its file, then what it does not say itself, as in {@code log.csv@80%@5degC}. */
record LogArgument(Path file, OptionalDouble soc, OptionalDouble temperature) {
    static final String HELP = " Add @80%% for the true SOC at its start, or @5degC for its temperature.";

    private static final Pattern NOTE = Pattern.compile("(.+)@([-+]?[\\d.]+ ?(%|degC|K))");

    /** For picocli. A file that exists under the whole name is never taken apart. */
    static LogArgument parse(String text) {
        Matcher note = NOTE.matcher(text);
        if (Files.exists(Path.of(text)) || !note.matches()) {
            return new LogArgument(Path.of(text), OptionalDouble.empty(), OptionalDouble.empty());
        }
        LogArgument rest = parse(note.group(1));
        return note.group(3).equals("%")
                ? new LogArgument(
                        rest.file, OptionalDouble.of(new Quantities.Soc().convert(note.group(2))), rest.temperature)
                : new LogArgument(
                        rest.file, rest.soc, OptionalDouble.of(new Quantities.Temperature().convert(note.group(2))));
    }

    /** @param otherwise the starting SOC, if this log names none; may be null */
    Dataset read(ImportFlags flags, Double otherwise, Terminal terminal) {
        Log log = flags.read(file, terminal);
        return new Dataset(log.name(), log, soc.isPresent() ? soc : Quantities.optional(otherwise)).at(temperature);
    }
}
