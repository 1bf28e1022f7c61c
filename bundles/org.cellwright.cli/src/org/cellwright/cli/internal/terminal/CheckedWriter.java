package org.cellwright.cli.internal.terminal;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;

/** Remembers why writing failed, which a PrintWriter does not tell. */
final class CheckedWriter extends Writer {
    private final Writer out;
    private volatile Optional<IOException> failure = Optional.empty();

    CheckedWriter(Writer out) {
        this.out = out;
    }

    Optional<IOException> failure() {
        return failure;
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        try {
            out.write(characters, offset, length);
        } catch (IOException e) {
            throw remember(e);
        }
    }

    @Override
    public void flush() throws IOException {
        try {
            out.flush();
        } catch (IOException e) {
            throw remember(e);
        }
    }

    @Override
    public void close() throws IOException {
        flush();
    }

    private IOException remember(IOException e) {
        failure = failure.or(() -> Optional.of(e));
        return e;
    }
}
