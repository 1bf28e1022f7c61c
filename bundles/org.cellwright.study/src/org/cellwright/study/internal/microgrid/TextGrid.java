package org.cellwright.study.internal.microgrid;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.data.Direction;
import org.cellwright.data.Importer;
import org.cellwright.data.LogFiles;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Settings;

/** The cells of a table file as texts. The importers of logs read it, so it may come in any form that a log may. */
final class TextGrid implements LogSource, Rows {
    private static final int MAX_BYTES = 64 << 20;

    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private final Path path;
    private final byte[] bytes;
    private final Consumer<String> notices;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> cells = new ArrayList<>();
    private boolean ended;

    private TextGrid(Path path, byte[] bytes, Consumer<String> notices) {
        this.path = path;
        this.bytes = bytes;
        this.notices = notices;
    }

    static TextGrid read(Path path, Consumer<String> notices) {
        try (InputStream in = Files.newInputStream(path)) {
            TextGrid grid = new TextGrid(path, in.readNBytes(MAX_BYTES + 1), notices);
            if (grid.bytes.length == 0 || grid.bytes.length > MAX_BYTES) {
                throw grid.bytes.length == 0
                        ? grid.error(0, "this file is empty", "Export the data again.")
                        : grid.error(
                                0,
                                "a weather file may have at most 64 MiB",
                                "Keep only its time, irradiance and temperature.");
            }
            Catalog.all(ExtensionPoint.IMPORTERS).stream()
                    .sorted(Comparator.comparing(importer -> Boolean.parseBoolean(importer.attribute("fallback"))))
                    .map(importer -> importer.create(Importer.class))
                    .filter(importer -> importer.recognizes(grid.start()))
                    .findFirst()
                    .orElseThrow(
                            () -> grid.error(0, "no installed importer reads this kind of file", "Save it as CSV."))
                    .read(grid, grid);
            return grid;
        } catch (IOException e) {
            throw InputException.cannotRead(path, e);
        } catch (UncheckedIOException e) {
            throw InputException.cannotRead(path, e.getCause());
        }
    }

    /** The non-empty rows of the first sheet that has a table. */
    List<Row> rows() {
        return rows;
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    @Override
    public byte[] start() {
        return Arrays.copyOf(bytes, Math.min(bytes.length, START_LENGTH));
    }

    @Override
    public InputStream stream() {
        return new ByteArrayInputStream(bytes);
    }

    @Override
    public Path file() {
        return path;
    }

    @Override
    public void progress(double fraction) {
        // The file is small enough to be read at once.
    }

    @Override
    public Settings settings() {
        return Settings.defaults(LogFiles.options());
    }

    @Override
    public InputException error(int line, String cause, String remedy) {
        return new InputException(new Location(path.toString(), line, 0, 0, 0), cause, remedy);
    }

    @Override
    public void format(String description) {
        // Of no interest here.
    }

    @Override
    public void positiveCurrent(Direction direction) {
        // Weather has none.
    }

    @Override
    public void sheet(String name) {
        ended |= rows.size() > 2;
    }

    @Override
    public void text(char[] characters, int from, int length) {
        cells.add(new String(characters, from, length).replaceAll("\\p{Z}", " ").strip());
    }

    @Override
    public void number(double value) {
        cells.add(Double.isNaN(value) ? "" : Decimals.significant(value, 15));
    }

    @Override
    public void endRow(int line) {
        if (!ended && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
            rows.add(new Row(line, List.copyOf(cells)));
        }
        cells.clear();
    }

    @Override
    public void dropRow(int line, String reason) {
        cells.clear();
        notice("dropped line " + line + ", " + reason);
    }

    @Override
    public void notice(String text) {
        notices.accept(name() + ": " + text);
    }
}
