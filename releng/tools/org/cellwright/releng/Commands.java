package org.cellwright.releng;

import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.Method;
import java.util.List;
import org.cellwright.cli.internal.Cellwright;
import org.cellwright.cli.internal.terminal.Terminal;
import picocli.CommandLine;

/** The command line in this process, which is many times quicker than the launcher, but has no plug-ins. */
public final class Commands {
    private Commands() {}

    public static Outcome run(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Cellwright.run(new Terminal(out, err, false), arguments.toArray(String[]::new));
        return new Outcome("cellwright " + String.join(" ", arguments), code, out.toString(), err.toString());
    }

    /** A new parser that knows every command. */
    public static CommandLine parser() {
        try {
            Method parser = Cellwright.class.getDeclaredMethod("parser", Terminal.class, String.class);
            parser.setAccessible(true);
            return (CommandLine) parser.invoke(null, new Terminal(Writer.nullWriter(), Writer.nullWriter(), false), "");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
