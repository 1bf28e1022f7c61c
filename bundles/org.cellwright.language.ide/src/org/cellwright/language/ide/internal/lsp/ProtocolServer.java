package org.cellwright.language.ide.internal.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;

/** The editor services, through the Language Server Protocol. */
public final class ProtocolServer {
    /** Held here, since a logger that is collected forgets its level. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

    private ProtocolServer() {}

    /**
     * Serves one client until it says exit or closes the stream.
     *
     * @return whether it asked for a shutdown first
     */
    public static boolean serve(InputStream in, OutputStream out) {
        // The client is told of a request that fails; the library would add a stack trace.
        LIBRARY_LOG.setLevel(Level.OFF);
        ClientSession session = new ClientSession();
        ExecutorService reader = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name("cell-protocol").daemon().factory());
        Launcher<LanguageClient> launcher = new LSPLauncher.Builder<LanguageClient>()
                .setLocalService(session)
                .setRemoteInterface(LanguageClient.class)
                .setInput(in)
                .setOutput(out)
                .setExecutorService(reader)
                .wrapMessages(session::guard)
                .setExceptionHandler(ProtocolErrors::of)
                .create();
        session.connect(launcher.getRemoteProxy());
        launcher.startListening();
        // The one thread gets to this when the stream has ended.
        reader.execute(session::exit);
        try {
            return session.awaitEnd();
        } finally {
            reader.shutdownNow();
        }
    }
}
