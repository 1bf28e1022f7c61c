package org.cellwright.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cellwright.api.CellwrightRuntime;
import org.cellwright.cli.internal.terminal.Terminal;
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
        Terminal terminal = Terminal.system();
        // What a plug-in prints must not get among the results.
        System.setOut(System.err);
        Path usual = CellwrightRuntime.userPluginFolder();
        int code = Cellwright.run(terminal, Files.exists(usual) ? List.of(usual) : List.of(), arguments);
        // Equinox has a message of its own for every exit code but 0.
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        return code;
    }

    @Override
    public void stop() {
        // Commands end by themselves.
    }
}
