package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import org.cellwright.cli.internal.Cellwright;
import org.cellwright.cli.internal.terminal.Terminal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardOutputTest {
    @ParameterizedTest
    @CsvSource({
        "list --json,No space left on device,1",
        "list,Disk quota exceeded,1",
        "--help,Input/output error,1",
        "list,Broken pipe,0"
    })
    void lostResultsAreAnErrorUnlessTheReaderHasLeft(String command, String cause, int code) {
        Writer failing = new Writer() {
            @Override
            public void write(char[] characters, int offset, int length) throws IOException {
                throw new IOException(cause);
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        StringWriter err = new StringWriter();
        assertEquals(code, Cellwright.run(new Terminal(failing, err, false), command.split(" ")));
        assertEquals(code == 1, err.toString().contains("cannot write to standard output: " + cause), err.toString());
    }
}
