package org.cellwright.api;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.extensions.internal.Plugins;
import org.cellwright.extensions.internal.UserFolder;
import org.cellwright.language.ide.internal.lsp.ProtocolServer;
import org.cellwright.study.internal.execution.InstalledBundle;

/** What concerns the whole process, and is no job. */
public final class CellwrightRuntime {
    private CellwrightRuntime() {}

    /** {@code unpackaged} on a plain class path. */
    public static String version() {
        return InstalledBundle.productVersion();
    }

    /** The folder whose plug-ins the command line loads for every command. It need not exist. */
    public static Path userPluginFolder() {
        return UserFolder.path();
    }

    /**
     * Loads jars, and the jars in folders; of two with one name, the earlier wins. Without OSGi, put them on the class
     * path instead.
     */
    public static void loadPlugins(List<Path> places) {
        Plugins.load(places);
    }

    /** Tells a listener, on any thread, of each new fault of a plug-in. Run the result to stop. */
    public static Runnable onPluginWarning(Consumer<Problem> listener) {
        return Plugins.listen(listener);
    }

    /** A failure as bad input, if it is such or arose in a plug-in; empty for a fault in Cellwright itself. */
    public static Optional<InputException> explain(Throwable failure) {
        return switch (failure) {
            case InputException bad -> Optional.of(bad);
            case OutOfMemoryError full ->
                Optional.of(new InputException(
                        "out of memory", "Allow more, for example with CELLWRIGHT_JAVA_OPTS=-Xmx8g."));
            default -> Plugins.blame(failure);
        };
    }

    /** Serves .cell files by the Language Server Protocol, and returns whether the client announced its end. */
    public static boolean serveLanguage(InputStream in, OutputStream out) {
        return ProtocolServer.serve(in, out);
    }
}
