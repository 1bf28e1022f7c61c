package org.cellwright.api.internal.run;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Settings;

/** Refuses outputs that would destroy an input, a log or a model. Every file that a job writes passes through it. */
public final class OutputGuard {
    /** What an output file holds. */
    public enum Content {
        CELL,
        PAGE,
        TABLE;

        static Content ofLabel(String label) {
            return label.endsWith(".cell") ? CELL : label.endsWith(".html") ? PAGE : TABLE;
        }
    }

    private static final int HEAD_BYTES = 4096;
    private static final Pattern DATA_FILE_NAME = Pattern.compile("(?is).*\\.(csv|tsv|mat|xlsx?|gz)");

    /** Only simulate writes these columns. */
    private static final Pattern SIMULATED = Pattern.compile("time_s,current_A,voltage_V,.*,(measured_V|\"?state:).*");

    private final Set<Path> inputs = new LinkedHashSet<>();
    private final Set<Path> unscannedCellFiles = new LinkedHashSet<>();
    private final List<Pattern> ownHeadings = new ArrayList<>(List.of(SIMULATED));
    private Optional<Path> updated = Optional.empty();

    /** A .cell file brings with it all the files that it names. */
    public synchronized void addInput(Path file) {
        if (isCellFile(file)) {
            addCellFile(file);
        } else {
            inputs.add(file);
        }
    }

    /** For a .cell file of any name. */
    public synchronized void addCellFile(Path file) {
        inputs.add(file);
        unscannedCellFiles.add(file);
    }

    /** Lets new .cell text replace one input, which the job is there to change. */
    public synchronized void allowUpdateOf(Path cellFile) {
        updated = Optional.of(cellFile);
    }

    /** Lets a table replace a log whose first line is like that of the job's own output. */
    public synchronized void allowLogsWithHeading(String regex) {
        ownHeadings.add(Pattern.compile(regex));
    }

    public void checkFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(Location.of(folder), "cannot write into this: it is a file", "Name a folder.");
        }
    }

    /** For files whose names the job chooses. */
    public void checkFolder(Path folder, Collection<String> names) {
        checkFolder(folder);
        for (String name : names) {
            Path file = folder.resolve(name);
            checkFolder(file.getParent() == null ? folder : file.getParent());
            checkFile(file);
        }
    }

    /** Refuses a folder or an input. */
    public synchronized void checkFile(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(Location.of(file), "cannot write this file: it is a folder", "Name a file.");
        }
        if (Files.isRegularFile(file)) {
            unscannedCellFiles.forEach(cellFile -> inputs.addAll(ReferencedFiles.of(cellFile)));
            unscannedCellFiles.clear();
        }
        if (inputs.stream().anyMatch(input -> isSame(input, file))) {
            throw refusal(file, "an input");
        }
    }

    /** Also refuses a file of another kind than what is written, as when a shell has expanded {@code -o *.csv}. */
    public synchronized void checkFile(Path file, Content content) {
        if (content == Content.CELL && updated.filter(own -> isSame(own, file)).isPresent()) {
            return;
        }
        checkFile(file);
        if (!Files.isRegularFile(file) || content == Content.CELL && isCellFile(file)) {
            return;
        }
        String head = head(file);
        if (head.isEmpty()) {
            return;
        }
        if (isCellFile(file)) {
            throw refusal(file, "a .cell file");
        }
        String heading = head.lines().findFirst().orElse("");
        boolean writesData = content == Content.TABLE;
        boolean isEarlierOutput = writesData
                && ownHeadings.stream().anyMatch(own -> own.matcher(heading).matches());
        if (!isEarlierOutput && isLog(file)) {
            throw refusal(file, "a log");
        }
        if (!writesData && DATA_FILE_NAME.matcher(file.toString()).matches()) {
            throw refusal(file, "a data file");
        }
    }

    /** Refuses to replace a file that lacks a text which all of Cellwright's files of that name have. */
    public void checkOwn(Path file, String mark) {
        try {
            if (Files.isRegularFile(file)
                    && !Files.readString(file, StandardCharsets.ISO_8859_1).contains(mark)) {
                throw refusal(file, "not Cellwright's");
            }
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    void checkDistinct(List<Path> outputs) {
        for (int i = 0; i < outputs.size(); i++) {
            Path output = outputs.get(i);
            if (outputs.subList(0, i).stream().anyMatch(earlier -> isSame(earlier, output))) {
                throw refusal(output, "named as two outputs");
            }
        }
    }

    public static boolean isCellFile(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".cell");
    }

    /** A device, such as a terminal, may be both read and written. */
    public static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(one) && Files.exists(other)
                    ? Files.isRegularFile(one) && Files.isSameFile(one, other)
                    : one.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException e) {
            throw InputException.cannotWrite(other, e);
        }
    }

    /** Empty if the file cannot be read; writing will then say what is wrong. */
    private static String head(Path file) {
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file))) {
            raw.mark(2);
            boolean packed = (raw.read() | raw.read() << 8) == GZIPInputStream.GZIP_MAGIC;
            raw.reset();
            try (InputStream in = packed ? new GZIPInputStream(raw) : raw) {
                return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            }
        } catch (IOException e) {
            return "";
        }
    }

    /** An impedance spectrum counts as a log. */
    private static boolean isLog(Path file) {
        try {
            LogFiles.readAny(file, Settings.defaults(List.of()), Progress.NONE);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private static InputException refusal(Path file, String what) {
        return new InputException(
                Location.of(file),
                "this is " + what + ", and would be written over",
                "Give the output another name, or move this file away.");
    }
}
