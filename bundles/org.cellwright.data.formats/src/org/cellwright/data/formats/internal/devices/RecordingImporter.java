package org.cellwright.data.formats.internal.devices;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellwright.data.Direction;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.data.formats.internal.text.TextEncoding;
import org.cellwright.data.formats.internal.text.TextImporter;
import org.cellwright.data.internal.files.RecordingFormat;

/**
 * Reads a recording of a device as its estimators saw it. The row that ends a gap stands for the whole gap, in which
 * nothing was measured, so it gets no current and no voltage.
 */
public final class RecordingImporter implements Importer {
    private static final int MAX_HEAD_LENGTH = 4096;
    private static final Pattern VERSION =
            Pattern.compile(RecordingFormat.MARK.replace("_", "[_ ]") + "(\\d{1,9})", Pattern.CASE_INSENSITIVE);

    private static final Pattern SIMULATED = Pattern.compile("(?m)\\W" + RecordingFormat.SIMULATED + "$");

    @Override
    public boolean recognizes(byte[] start) {
        return version(start).isPresent();
    }

    private static OptionalInt version(byte[] start) {
        byte[] head = Arrays.copyOf(start, Math.min(start.length, MAX_HEAD_LENGTH));
        Matcher mark = VERSION.matcher(TextEncoding.detect(head).decode(head));
        return mark.find() ? OptionalInt.of(Integer.parseInt(mark.group(1))) : OptionalInt.empty();
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        int version = version(source.start()).orElse(RecordingFormat.VERSION);
        if (version > RecordingFormat.VERSION) {
            throw source.error(
                    1,
                    "this recording has format " + version + ", and this Cellwright knows only "
                            + RecordingFormat.VERSION,
                    "Read it with the newer Cellwright that wrote it.");
        }
        Filter filter = new Filter(rows, isSimulated(source.start()));
        // Through the text importer, so that a recording survives being saved by a spreadsheet.
        new TextImporter().read(source, filter);
        if (filter.gaps > 0) {
            rows.notice("the device was not heard during " + filter.gaps + (filter.gaps == 1 ? " gap" : " gaps")
                    + "; the row after a gap is read as no current and no voltage");
        }
    }

    private static boolean isSimulated(byte[] start) {
        return SIMULATED.matcher(TextEncoding.detect(start).decode(start)).find();
    }

    private static final class Filter implements Rows {
        /** The computer's clock would be taken for a check of the time, which an emulated device fails. */
        private static final Set<String> LEFT_OUT = Set.of("gap", "unix_time_s");

        private final Rows rows;
        private final boolean simulated;
        private final List<String> cells = new ArrayList<>();
        private List<String> header = List.of();
        private int gaps;

        Filter(Rows rows, boolean simulated) {
            this.simulated = simulated;
            this.rows = rows;
        }

        @Override
        public void format(String description) {
            rows.format((simulated ? "recording of a simulated device, " : "recording, ") + description);
        }

        @Override
        public void positiveCurrent(Direction direction) {
            rows.positiveCurrent(direction);
        }

        @Override
        public void sheet(String name) {
            rows.sheet(name);
        }

        @Override
        public void text(char[] characters, int from, int length) {
            cells.add(new String(characters, from, length).strip());
        }

        @Override
        public void number(double value) {
            cells.add(Double.isNaN(value) ? "" : Double.toString(value));
        }

        @Override
        public void endRow(int line) {
            if (header.isEmpty() && cells.stream().anyMatch(VERSION.asMatchPredicate())) {
                header = cells.stream()
                        .map(name -> name.toLowerCase(Locale.ROOT).replace(' ', '_'))
                        .toList();
                if (simulated && header.contains("device_soc")) {
                    // Under this heading, it is the reference that estimators are scored against.
                    cells.set(header.indexOf("device_soc"), "soc");
                }
            }
            if (cells.size() < header.size() && cells.size() > 1) {
                dropRow(line, "that ends early");
                return;
            }
            int flag = header.indexOf("gap");
            boolean gap = flag >= 0 && flag < cells.size() && cells.get(flag).startsWith("1");
            gaps += gap ? 1 : 0;
            for (int i = 0; i < cells.size(); i++) {
                String name = i < header.size() ? header.get(i) : "";
                if (gap && (name.equals("current_a") || name.equals("voltage_v"))) {
                    rows.text(name.equals("current_a") ? "0" : "");
                } else if (!LEFT_OUT.contains(name) && !name.startsWith(RecordingFormat.MARK)) {
                    rows.text(cells.get(i));
                }
            }
            cells.clear();
            rows.endRow(line);
        }

        @Override
        public void dropRow(int line, String reason) {
            cells.clear();
            rows.dropRow(line, reason);
        }

        @Override
        public void notice(String text) {
            rows.notice(text);
        }
    }
}
