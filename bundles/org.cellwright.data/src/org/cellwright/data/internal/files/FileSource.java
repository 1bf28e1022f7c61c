package org.cellwright.data.internal.files;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.LogSource;
import org.cellwright.extensions.Settings;

/** A file or a pipe, opened once and unpacked on the way. */
public final class FileSource implements LogSource, AutoCloseable {
    private final Path path;
    private final Settings settings;
    private final Progress progress;
    private final long size;
    private final InputStream raw;
    private InputStream content;
    private byte[] start;
    private long rawBytes;
    private boolean packed;
    private Path copy;

    public FileSource(Path path, Settings settings, Progress progress) throws IOException {
        this.path = path;
        this.settings = settings;
        this.progress = progress;
        size = Files.size(path);
        if (size > ImportLimits.BYTES) {
            throw tooLarge();
        }
        raw = Files.newInputStream(path);
        try {
            begin(new Counted(raw));
            if (start.length > 2 && start[0] == 0x1f && start[1] == (byte) 0x8b) {
                packed = true;
                begin(new Unpacked(content));
            }
            if (start.length == 0) {
                throw error(0, "this file is empty", "Export the data again.");
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void begin(InputStream in) throws IOException {
        start = in.readNBytes(START_LENGTH);
        content = new SequenceInputStream(new ByteArrayInputStream(start), in);
    }

    @Override
    public byte[] start() {
        return start.clone();
    }

    @Override
    public InputStream stream() {
        return content;
    }

    @Override
    public Path file() throws IOException {
        if (!packed && Files.isRegularFile(path)) {
            return path;
        }
        if (copy == null) {
            copy = Files.createTempFile("cellwright", ".tmp");
            try (OutputStream out = Files.newOutputStream(copy)) {
                content.transferTo(out);
            }
        }
        return copy;
    }

    @Override
    public void progress(double fraction) {
        progress.report("Reading " + path.getFileName(), Math.min(fraction, 1));
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public InputException error(int line, String cause, String remedy) {
        return new InputException(Location.of(path, line), cause, remedy);
    }

    @Override
    public void close() throws IOException {
        raw.close();
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }

    private InputException tooLarge() {
        return error(0, "this file is larger than the limit of " + (ImportLimits.BYTES >> 30) + " GiB", "Split it.");
    }

    private abstract static class BlockStream extends FilterInputStream {
        BlockStream(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }
    }

    private final class Counted extends BlockStream {
        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int from, int length) throws IOException {
            int count = in.read(buffer, from, length);
            long before = rawBytes;
            rawBytes += Math.max(count, 0);
            if (rawBytes > ImportLimits.BYTES) {
                throw tooLarge();
            }
            if (before >> 18 != rawBytes >> 18) {
                progress(size == 0 ? 0 : (double) before / size);
            }
            return count;
        }
    }

    private final class Unpacked extends BlockStream {
        private GZIPInputStream gzip;
        private long bytes;

        Unpacked(InputStream in) {
            super(new FilterInputStream(in) {
                /** Some JDKs look for the next member of a gzip file only if this is positive. */
                @Override
                public int available() {
                    return 1;
                }
            });
        }

        @Override
        public int read(byte[] buffer, int from, int length) throws IOException {
            int count;
            try {
                if (gzip == null) {
                    gzip = new GZIPInputStream(in, 1 << 16);
                }
                count = gzip.read(buffer, from, length);
            } catch (ZipException | EOFException e) {
                throw error(0, "this gzip file is damaged or cut off", "Copy or pack it again.");
            }
            bytes += Math.max(count, 0);
            if (bytes > ImportLimits.unpacked(rawBytes)) {
                throw error(
                        0,
                        "this file unpacks to more than the limit of " + ImportLimits.EXPANSION + " times its size, or "
                                + (ImportLimits.BYTES >> 30) + " GiB",
                        "If it really is a log, unpack it first.");
            }
            return count;
        }
    }
}
