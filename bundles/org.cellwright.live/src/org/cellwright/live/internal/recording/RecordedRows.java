package org.cellwright.live.internal.recording;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.live.internal.session.LiveStep;

/** Reads a recording in constant memory. The channel stays open: closing any channel of a file releases its lock. */
record RecordedRows(FileChannel channel) {
    private static final int FIRST_WINDOW = 1 << 12;
    private static final int LAST_WINDOW = 1 << 24;

    boolean hasHeader() throws IOException {
        return text(0, RecordedRow.HEADER.length()).equals(RecordedRow.HEADER);
    }

    String text(long from, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        int count = 0;
        while (bytes.hasRemaining() && count >= 0) {
            count = channel.read(bytes, from + bytes.position());
        }
        return new String(bytes.array(), 0, bytes.position(), StandardCharsets.ISO_8859_1);
    }

    /** The last valid row before a position. */
    Optional<LiveStep> lastBefore(long end) throws IOException {
        for (int window = FIRST_WINDOW; window <= LAST_WINDOW; window *= 8) {
            long from = Math.max(0, end - window);
            Optional<LiveStep> last = text(from, (int) (end - from))
                    .lines()
                    .skip(1)
                    .flatMap(line -> RecordedRow.parse(line, Double.NaN).stream())
                    .map(RecordedRow::step)
                    .reduce((earlier, later) -> later);
            if (last.isPresent() || from == 0) {
                return last;
            }
        }
        return Optional.empty();
    }

    /** Gives the valid rows from a position on, and returns the last. */
    Optional<LiveStep> read(long from, Consumer<RecordedRow> receiver) throws IOException {
        Optional<LiveStep> last = lastBefore(from);
        BufferedReader lines = new BufferedReader(
                new InputStreamReader(Channels.newInputStream(channel.position(from)), StandardCharsets.ISO_8859_1));
        for (String line; (line = lines.readLine()) != null; ) {
            Optional<RecordedRow> row =
                    RecordedRow.parse(line, last.map(LiveStep::time).orElse(Double.NaN));
            if (row.isPresent()) {
                receiver.accept(row.get());
                last = Optional.of(row.get().step());
            }
        }
        return last;
    }
}
