package org.cellwright.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellwright.api.internal.run.Quantities;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;

/** A log that a job reads, with what the log does not say itself. Immutable. */
public final class LogInput {
    static final String HELP = " Add @80% for the true SOC at its start, or @5degC for its temperature.";

    private static final Pattern SUFFIX = Pattern.compile("(.+)@([-+]?[\\d.]+(?:[eE][-+]?\\d+)? ?(%|degC|K))");

    /** A Path, a Log, or the name of a block. */
    private final Object source;

    private final OptionalDouble soc;
    private final OptionalDouble temperature;
    private final Optional<String> name;
    private final Map<String, String> importOptions;

    private LogInput(
            Object source,
            OptionalDouble soc,
            OptionalDouble temperature,
            Optional<String> name,
            Map<String, String> importOptions) {
        this.source = Objects.requireNonNull(source);
        this.soc = soc;
        this.temperature = temperature;
        this.name = name;
        this.importOptions = Collections.unmodifiableMap(new TreeMap<>(importOptions));
    }

    private LogInput(Object source) {
        this(source, OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty(), Map.of());
    }

    /** A file. If there is no such file, a block of this name in the job's .cell file is used. */
    public static LogInput of(Path file) {
        return new LogInput(file);
    }

    /** Samples in memory. */
    public static LogInput of(Log log) {
        return new LogInput(log);
    }

    /** A data block of the job's .cell file; for a simulation, also a load. */
    public static LogInput ofBlock(String name) {
        return new LogInput(name);
    }

    /** As on the command line: {@code log.csv@80%@5degC}. A file that exists under the whole name is taken as it is. */
    public static LogInput parse(String text) {
        Matcher suffix = SUFFIX.matcher(text);
        if (!suffix.matches() || Files.exists(Path.of(text))) {
            return of(Path.of(text));
        }
        LogInput rest = parse(suffix.group(1));
        return suffix.group(3).equals("%")
                ? rest.withSoc(Quantities.soc(suffix.group(2)))
                : rest.withTemperature(Quantities.positive("degC", suffix.group(2)));
    }

    /** With the true SOC at the first sample, from 0 to 1. */
    public LogInput withSoc(double fraction) {
        if (!(fraction >= 0 && fraction <= 1)) {
            throw new InvalidRequestException("a log's SOC is a fraction from 0 to 1, not " + fraction);
        }
        return new LogInput(source, OptionalDouble.of(fraction), temperature, name, importOptions);
    }

    /** At a steady temperature, in place of a logged one. */
    public LogInput withTemperature(double kelvin) {
        if (!(kelvin > 0 && Double.isFinite(kelvin))) {
            throw new InvalidRequestException("a log's temperature is in kelvin and above 0, not " + kelvin);
        }
        return new LogInput(source, soc, OptionalDouble.of(kelvin), name, importOptions);
    }

    /** With the name that results give it. */
    public LogInput withName(String newName) {
        return new LogInput(source, soc, temperature, Optional.of(newName), importOptions);
    }

    /** With options for reading this file alone, named and written as in a data block: {@code current_unit} is {@code mA}. */
    public LogInput withImportOptions(Map<String, String> options) {
        return new LogInput(source, soc, temperature, name, options);
    }

    LogInput withSource(Object other) {
        return new LogInput(other, soc, temperature, name, importOptions);
    }

    public Optional<Path> file() {
        return source instanceof Path file ? Optional.of(file) : Optional.empty();
    }

    public Optional<Log> samples() {
        return source instanceof Log log ? Optional.of(log) : Optional.empty();
    }

    public Optional<String> block() {
        return source instanceof String block ? Optional.of(block) : Optional.empty();
    }

    public OptionalDouble soc() {
        return soc;
    }

    public OptionalDouble temperature() {
        return temperature;
    }

    public Optional<String> name() {
        return name;
    }

    public Map<String, String> importOptions() {
        return importOptions;
    }

    /** The SOC and the temperature as they follow a file's name on the command line. */
    String suffix() {
        return (soc.isPresent()
                        ? "@" + Unit.of("%").format(soc.getAsDouble(), 15).replace(" ", "")
                        : "")
                + (temperature.isPresent() ? "@" + Quantities.exact(Unit.of("degC"), temperature.getAsDouble()) : "");
    }

    @Override
    public String toString() {
        return samples().map(Log::name).orElseGet(source::toString) + suffix();
    }
}
