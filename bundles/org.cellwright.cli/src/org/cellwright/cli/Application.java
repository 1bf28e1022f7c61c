package org.cellwright.cli;

import java.util.Arrays;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** Runs the command line as an Equinox application. */
public final class Application implements IApplication {
    @Override
    public Object start(IApplicationContext context) {
        // Without this, Equinox adds a line of its own to every exit code but 0.
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        String[] escaped = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
        // The launcher puts a colon before each argument, or Equinox would take those that look like its own.
        String[] arguments = Arrays.stream(escaped)
                .filter(argument -> argument.startsWith(":"))
                .map(argument -> argument.substring(1))
                .toArray(String[]::new);
        return Cellwright.run(Terminal.system(), arguments);
    }

    @Override
    public void stop() {
        // Commands end by themselves.
    }
}
