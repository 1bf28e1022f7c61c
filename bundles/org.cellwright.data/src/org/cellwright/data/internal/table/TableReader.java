package org.cellwright.data.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.data.Direction;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.LogSource;
import org.cellwright.data.Measurement;
import org.cellwright.data.Rows;
import org.cellwright.data.internal.samples.LogAssembly;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.spectrum.SpectrumAssembly;

/** Receives an importer's rows: finds each table's layout from its first rows, and picks the log or the spectra. */
public final class TableReader implements Rows {
    private static final int SAMPLE_ROWS = 1000;
    private static final int MAX_HEAD_ROWS = 50_000;
    private static final int MAX_HEAD_CELLS = 1_000_000;
    private static final int MAX_HEAD_CHARACTERS = 32 << 20;

    /** An instrument may write a long rest before a spectrum, so this many further batches of rows are searched for one. */
    private static final int MAX_BATCHES_BEFORE_SPECTRUM = 30;

    private record Dropped(int line, String reason) {}

    private final LogSource source;
    private final Optional<String> wanted;
    private final Set<String> names = new LinkedHashSet<>();
    private final Set<String> logNames = new LinkedHashSet<>();
    private final List<String> notices = new ArrayList<>();
    private final List<BufferedRow> head = new ArrayList<>();
    private final List<Dropped> droppedInHead = new ArrayList<>();
    private final List<Object> cells = new ArrayList<>();
    private final List<Sheet> spectra = new ArrayList<>();
    private int failedBatches;
    private String format;
    private Direction positive;
    private String name = "";
    private int dataRows;
    private int headCells;
    private long headCharacters;
    private boolean skipping;
    private Sheet sheet;
    private Sheet best;
    private InputException failure;
    private int failureRows = -1;

    public TableReader(LogSource source, String format) {
        this.source = source;
        this.format = format;
        this.wanted = source.settings().findWord("sheet");
    }

    @Override
    public void format(String description) {
        format = description;
    }

    @Override
    public void positiveCurrent(Direction direction) {
        positive = direction;
    }

    @Override
    public void notice(String text) {
        notices.add(text);
    }

    @Override
    public void sheet(String next) {
        endSheet();
        name = next;
        names.add(next);
        skipping = wanted.filter(text -> !isCalled(text)).isPresent();
    }

    /** A nested struct of a MAT file also matches by the last part of its path. */
    private boolean isCalled(String text) {
        return ("." + name).toLowerCase(Locale.ROOT).endsWith("." + text.toLowerCase(Locale.ROOT));
    }

    @Override
    public void text(char[] characters, int from, int length) {
        int start = from;
        int end = from + length;
        while (start < end && isPadding(characters[start])) {
            start++;
        }
        while (end > start && isPadding(characters[end - 1])) {
            end--;
        }
        if (sheet != null) {
            sheet.text(characters, start, end);
        } else if (!skipping) {
            headCharacters += end - start;
            addToHead(new String(characters, start, end - start));
        }
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b');
    }

    @Override
    public void number(double value) {
        if (sheet != null) {
            sheet.number(value);
        } else if (!skipping) {
            addToHead(value);
        }
    }

    private void addToHead(Object cell) {
        if (cells.size() == ImportLimits.COLUMNS) {
            throw source.error(
                    head.isEmpty() ? 1 : head.getLast().line() + 1,
                    "a row has more than the limit of " + ImportLimits.COLUMNS + " cells",
                    "A log has a column for each quantity and a row for each sample.");
        }
        cells.add(cell);
    }

    @Override
    public void endRow(int line) {
        if (sheet != null) {
            sheet.endRow(line);
            return;
        }
        BufferedRow row = new BufferedRow(line, List.copyOf(cells));
        cells.clear();
        if (row.width() > 0) {
            head.add(row);
            headCells += row.cells().size();
            dataRows = row.looksLikeData() ? dataRows + 1 : dataRows;
            if (dataRows == SAMPLE_ROWS
                    || head.size() == MAX_HEAD_ROWS
                    || headCells > MAX_HEAD_CELLS
                    || headCharacters > MAX_HEAD_CHARACTERS) {
                endHead();
            }
        }
    }

    @Override
    public void dropRow(int line, String reason) {
        if (sheet != null) {
            sheet.dropRow(line, reason);
        } else if (!skipping) {
            cells.clear();
            droppedInHead.add(new Dropped(line, reason));
        }
    }

    private void endHead() {
        try {
            TableLayout layout = failedBatches == 0 ? TableLayout.find(head, source) : laterSpectrum();
            Sheet found = new Sheet(name, layout, source);
            found.replay(found.layout().header().body());
            sheet = continues(found) ? best : found;
            if (sheet == best) {
                notices.add("joined " + Notices.quoted(name) + " to " + Notices.quoted(best.name())
                        + ", as its time goes on from there");
                best.replay(found.layout().header().body());
            } else if (layout.isSpectrum()) {
                spectra.add(found);
            } else {
                logNames.add(name);
            }
            droppedInHead.forEach(dropped -> sheet.dropRow(dropped.line(), dropped.reason()));
        } catch (InputException e) {
            fail(e);
        }
        head.clear();
        droppedInHead.clear();
        dataRows = 0;
        headCells = 0;
        headCharacters = 0;
    }

    private TableLayout laterSpectrum() {
        List<Header> named = Header.candidates(head, source.settings()).stream()
                .filter(header -> header.line() != Header.UNNAMED)
                .toList();
        return SpectrumLayout.find(named, source, false).orElseThrow(() -> failure);
    }

    private void fail(InputException e) {
        if (names.isEmpty()) {
            failure = failedBatches == 0 ? e : failure;
            if (dataRows < SAMPLE_ROWS || ++failedBatches > MAX_BATCHES_BEFORE_SPECTRUM) {
                throw failure;
            }
            return;
        }
        if (dataRows > failureRows) {
            Problem problem = e.problems().getFirst();
            failure = source.error(0, "in " + Notices.quoted(name) + ", " + problem.message(), problem.remedy());
            failureRows = dataRows;
        }
        skipping = true;
    }

    /** A long test overflows into further sheets. */
    private boolean continues(Sheet next) {
        return best != null
                && next.layout().header().names().equals(best.layout().header().names())
                && next.edgeTime(false) >= best.edgeTime(true);
    }

    private void endSheet() {
        if (sheet == null && !head.isEmpty()) {
            endHead();
        }
        if (sheet != null && !sheet.layout().isSpectrum() && (best == null || isBetter(sheet))) {
            best = sheet;
        }
        sheet = null;
    }

    /**
     * Among tables with the same columns the first wins, as the others are later tests or summaries. Otherwise the
     * longest wins.
     */
    private boolean isBetter(Sheet other) {
        int quality = Integer.compare(other.layout().quality(), best.layout().quality());
        if (quality != 0) {
            return quality > 0;
        }
        boolean sameKind = other.layout()
                .selections()
                .get(Quantity.CURRENT)
                .heading()
                .equals(best.layout().selections().get(Quantity.CURRENT).heading());
        return other.lines().size() > (sameKind ? 10L : 1L) * best.lines().size();
    }

    public Measurement finish(String fileName) {
        endSheet();
        if (best == null && spectra.isEmpty()) {
            throw nothingFound();
        }
        if (wanted.isPresent() && names.isEmpty()) {
            notices.add("this file has no sheets, so the choice of one is ignored");
        }
        if (best == null) {
            notices.forEach(spectra.getFirst().notices()::add);
            return SpectrumAssembly.of(spectra, source, fileName, format);
        }
        if (!spectra.isEmpty()) {
            notices.add("left out the impedance spectra in "
                    + listing(spectra.stream().map(Sheet::name).toList()) + ". Choose one with "
                    + ImportOptions.mention("sheet"));
        }
        List<String> tables = logNames.size() > 1 ? List.copyOf(logNames) : List.of();
        if (!tables.isEmpty()) {
            logNames.remove(best.name());
            notices.add("read " + Notices.quoted(best.name()) + " and left out "
                    + Notices.counted(logNames.size(), "other table") + " with samples: " + listing(logNames)
                    + ". Choose with " + ImportOptions.mention("sheet"));
        }
        notices.forEach(best.notices()::add);
        String described = best.name().isEmpty() ? format : format + ", " + Notices.quoted(best.name());
        return new LogAssembly(best, source).assemble(fileName, described, positive, tables);
    }

    private InputException nothingFound() {
        if (failure != null) {
            return failure;
        }
        if (wanted.isPresent() && !names.isEmpty()) {
            return source.error(
                    0,
                    "there is no sheet " + Notices.quoted(wanted.get()) + " with data",
                    "The file has " + listing(names) + ".");
        }
        return source.error(0, "found no table in this file", "A log has a column each for time, current and voltage.");
    }

    private static String listing(Collection<String> sheets) {
        return sheets.stream().limit(12).map(Notices::quoted).collect(Collectors.joining(", "))
                + (sheets.size() > 12 ? ", ..." : "");
    }
}
