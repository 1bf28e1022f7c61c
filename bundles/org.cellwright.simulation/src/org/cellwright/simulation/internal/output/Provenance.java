package org.cellwright.simulation.internal.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.data.Log;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Parts;
import org.cellwright.model.Sourced;

/** Records in a .cell file which logs it was fitted to, so that a score on one of those logs can be flagged. */
public final class Provenance {
    private static final int HASH_DIGITS = 12;
    private static final Pattern HASH = Pattern.compile("\\(samples ([0-9a-f]{" + HASH_DIGITS + "})\\)");

    private final Map<String, Set<String>> hashesByFile = new HashMap<>();

    public Provenance() {}

    /** One line, without its line break, that names a log and holds the {@link #hash} of its samples. */
    public static String comment(Log log) {
        return "// Made from " + log.name().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + " (samples " + hash(log) + ")";
    }

    /** A hash of time, current and voltage, rounded to seven digits so that unit conversions do not change it. */
    public static String hash(Log log) {
        Sha256 digest = new Sha256();
        for (double[] column : List.of(log.time(), log.current(), log.voltage())) {
            for (double value : column) {
                // Adding zero makes -0.0 into 0.0.
                digest.add((float) value + 0f);
            }
        }
        return digest.hex().substring(0, HASH_DIGITS);
    }

    /** Whether the log is among those that the cell's files say it was fitted to. */
    public boolean wasFittedTo(Cell cell, Log log) {
        Set<String> hashes = hashesOf(List.of(cell));
        return !hashes.isEmpty() && hashes.contains(hash(log));
    }

    /** The hashes in the files that an estimator and its cell are written in. */
    public Set<String> hashesOf(EstimatorSetup setup) {
        return hashesOf(List.of(setup, setup.getCell()));
    }

    private Set<String> hashesOf(List<Sourced> declarations) {
        return Stream.concat(
                        declarations.stream(),
                        declarations.stream().flatMap(whole -> Parts.of(whole, Sourced.class).stream()))
                .map(Sourced::getOrigin)
                .filter(Objects::nonNull)
                .map(Location::file)
                .distinct()
                .flatMap(file -> hashesByFile.computeIfAbsent(file, Provenance::hashesIn).stream())
                .collect(Collectors.toSet());
    }

    private static Set<String> hashesIn(String file) {
        try {
            // Without its zero bytes, UTF-16 reads as well as the rest.
            return HASH.matcher(Files.readString(Path.of(file), StandardCharsets.ISO_8859_1)
                            .replace("\0", ""))
                    .results()
                    .map(found -> found.group(1))
                    .collect(Collectors.toSet());
        } catch (IOException | InvalidPathException e) {
            // The library's models, and text that was never saved, are in no file.
            return Set.of();
        }
    }
}
