package org.cellwright.cli;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** Runs the command line as an Equinox application. */
public final class Application implements IApplication {
    @Override
    public Object start(IApplicationContext context) {
        String[] escaped = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
        // The launcher puts a colon before each argument, or Equinox would take those that look like its own.
        String[] arguments = Arrays.stream(escaped)
                .filter(argument -> argument.startsWith(":"))
                .map(argument -> argument.substring(1))
                .toArray(String[]::new);
        int code = Cellwright.run(Terminal.system(), arguments);
        // Equinox prints its exit message among the results, or else one of its own for every code but 0.
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        System.setOut(new java.io.PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        return code;
    }

    @Override
    public void stop() {
        // Commands end by themselves.
    }
}
