package org.cellwright.live.internal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.Reading;

/** An append-only CSV file. Each line is handed to the operating system as soon as its sample has been estimated. */
public final class Recording implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;
    private long length;
    private Optional<LiveStep> last = Optional.empty();

    private Recording(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Refuses, without touching it, a file that holds anything but a recording of this format. */
    public static void requireUsable(Path file) {
        if (!Files.exists(file)) {
            return;
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    Location.of(file), "cannot record here: it is not a file", "Give the name of a new file.");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > 0 && !new RecordedRows(channel).hasHeader()) {
                throw new InputException(
                        Location.of(file),
                        "this file exists, and is not a recording that this Cellwright can add to",
                        "It is never overwritten: record under another name.");
            }
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** Creates a recording, or opens one to append to it. */
    static Recording open(Path file) {
        requireUsable(file);
        try {
            if (!Files.isDirectory(file.toAbsolutePath().getParent())) {
                Files.createDirectories(file.toAbsolutePath().getParent());
            }
            Recording recording = new Recording(
                    file,
                    FileChannel.open(
                            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
            try {
                recording.prepare();
            } catch (IOException | InputException e) {
                recording.close();
                throw e;
            }
            return recording;
        } catch (IOException e) {
            throw InputException.cannotWrite(file, e);
        }
    }

    private void prepare() throws IOException {
        if (!lock()) {
            throw new InputException(
                    Location.of(file), "another Cellwright is recording to this file", "Record under another name.");
        }
        length = channel.size();
        if (length == 0) {
            write(RecordedRow.HEADER);
        } else if (!rows().text(length - 1, 1).equals("\n")) {
            // A power cut truncated the last line. It is ended and kept; readers skip it.
            write("\n");
        }
        last = rows().lastBefore(length);
    }

    private boolean lock() throws IOException {
        try {
            // The lock is on a byte beyond the end, because on Windows a lock also blocks readers.
            return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    public Path file() {
        return file;
    }

    long length() {
        return length;
    }

    RecordedRows rows() {
        return new RecordedRows(channel);
    }

    /** The last step that it held when it was opened. */
    public Optional<LiveStep> lastExistingStep() {
        return last;
    }

    /** @param states of the estimators before the first of these readings, if a run starts with it */
    void add(List<Reading> readings, List<EstimatorState> states, boolean simulated) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Reading reading : readings) {
            new RecordedRow(reading.step(), reading.soc(), text.isEmpty() ? states : List.of())
                    .appendTo(text, simulated);
        }
        write(text.toString());
    }

    private void write(String text) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.US_ASCII));
        while (bytes.hasRemaining()) {
            length += channel.write(bytes, length);
        }
    }

    /** Flushes to the disk, which protects against a power cut. May be called by any thread. */
    void force() throws IOException {
        channel.force(false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
