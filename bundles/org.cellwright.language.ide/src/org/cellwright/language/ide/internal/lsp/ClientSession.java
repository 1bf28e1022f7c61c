package org.cellwright.language.ide.internal.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** One client's connection, from initialize to exit. */
public final class ClientSession implements LanguageServer {
    private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final OpenDocuments documents =
            new OpenDocuments(problems -> client.join().publishDiagnostics(problems));
    private volatile List<Path> roots = List.of();
    private volatile boolean shutDown;

    public void connect(LanguageClient remote) {
        client.complete(remote);
    }

    /** Waits for the end, and tells whether the client announced it. */
    public boolean awaitEnd() {
        try {
            return ended.join();
        } finally {
            documents.stop();
        }
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams parameters) {
        roots = rootUris(parameters).map(Document::pathOf).toList();
        ServerCapabilities offered = new ServerCapabilities();
        offered.setTextDocumentSync(TextDocumentSyncKind.Full);
        offered.setCompletionProvider(new CompletionOptions(false, List.of("\"", "/")));
        offered.setHoverProvider(true);
        offered.setDefinitionProvider(true);
        offered.setReferencesProvider(true);
        offered.setDocumentHighlightProvider(true);
        offered.setDocumentSymbolProvider(true);
        offered.setDocumentFormattingProvider(true);
        offered.setCodeActionProvider(true);
        offered.setRenameProvider(new RenameOptions(true));
        offered.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(
                new SemanticTokensLegend(LspConverter.TOKEN_TYPES, List.of()), true));
        return CompletableFuture.completedFuture(new InitializeResult(offered, new ServerInfo("cellwright")));
    }

    /** Clients without workspace folders still send the older rootUri. */
    private static Stream<String> rootUris(InitializeParams parameters) {
        return parameters.getWorkspaceFolders() == null
                ? Stream.ofNullable(parameters.getRootUri())
                : parameters.getWorkspaceFolders().stream().map(folder -> folder.getUri());
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return documents.drain();
    }

    @Override
    public void exit() {
        documents.drain().thenRun(() -> ended.complete(shutDown));
    }

    @Override
    public void setTrace(SetTraceParams level) {
        // There is no trace to write.
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return new DocumentRequests(
                documents,
                file -> roots.stream().filter(file::startsWith).findFirst().orElse(file.getParent()));
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new WorkspaceService() {
            @Override
            public void didChangeWatchedFiles(DidChangeWatchedFilesParams changes) {
                documents.diskChanged();
            }

            @Override
            public void didChangeConfiguration(DidChangeConfigurationParams settings) {
                // There is nothing to configure.
            }
        };
    }
}
