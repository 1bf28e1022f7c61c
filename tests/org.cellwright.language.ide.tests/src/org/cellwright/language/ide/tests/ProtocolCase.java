package org.cellwright.language.ide.tests;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.cellwright.language.ide.internal.lsp.ProtocolServer;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.SemanticTokensCapabilities;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An LSP4J client talks to the server through pipes. */
@Timeout(60)
abstract class ProtocolCase {
    final BlockingQueue<RegistrationParams> registered = new LinkedBlockingQueue<>();
    final BlockingQueue<WorkspaceEdit> applied = new LinkedBlockingQueue<>();
    final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
    final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Pipe requests;
    private Pipe answers;
    LanguageServer server;
    TextDocumentService documents;

    @TempDir
    Path folder;

    @BeforeEach
    void connect() throws Exception {
        requests = Pipe.open();
        answers = Pipe.open();
        Thread.ofPlatform()
                .daemon()
                .start(() -> ended.complete(ProtocolServer.serve(
                        Channels.newInputStream(requests.source()), Channels.newOutputStream(answers.sink()))));
        Launcher<LanguageServer> launcher = LSPLauncher.createClientLauncher(
                new Client(), Channels.newInputStream(answers.source()), Channels.newOutputStream(requests.sink()));
        launcher.startListening();
        server = launcher.getRemoteProxy();
        documents = server.getTextDocumentService();
    }

    ServerCapabilities initialize(ClientCapabilities capabilities) throws Exception {
        InitializeParams parameters = new InitializeParams();
        parameters.setCapabilities(capabilities);
        ServerCapabilities offered = server.initialize(parameters).get().getCapabilities();
        server.initialized(new InitializedParams());
        return offered;
    }

    static ClientCapabilities modernClient() {
        TextDocumentClientCapabilities text = new TextDocumentClientCapabilities();
        text.setHover(new HoverCapabilities(List.of("markdown", "plaintext"), false));
        text.setDocumentSymbol(new DocumentSymbolCapabilities());
        text.getDocumentSymbol().setHierarchicalDocumentSymbolSupport(true);
        text.setCodeAction(new CodeActionCapabilities(
                new CodeActionLiteralSupportCapabilities(new CodeActionKindCapabilities(List.of("quickfix"))), false));
        text.setRename(new RenameCapabilities(true, false));
        text.setSemanticTokens(new SemanticTokensCapabilities(false));
        return new ClientCapabilities(new WorkspaceClientCapabilities(), text, null);
    }

    @AfterEach
    void disconnect() throws IOException {
        requests.sink().close();
        answers.sink().close();
    }

    TextDocumentIdentifier open(String name, String text) {
        String uri = folder.resolve(name).toUri().toString();
        documents.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "cell", 1, text)));
        return new TextDocumentIdentifier(uri);
    }

    List<Diagnostic> diagnostics(TextDocumentIdentifier file) throws InterruptedException {
        PublishDiagnosticsParams next = published.take();
        return next.getUri().equals(file.getUri()) ? next.getDiagnostics() : diagnostics(file);
    }

    static Range range(int line, int from, int to) {
        return new Range(new Position(line, from), new Position(line, to));
    }

    private final class Client implements LanguageClient {
        @Override
        public void publishDiagnostics(PublishDiagnosticsParams problems) {
            published.add(problems);
        }

        @Override
        public CompletableFuture<Void> registerCapability(RegistrationParams registrations) {
            registered.add(registrations);
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams request) {
            applied.add(request.getEdit());
            return CompletableFuture.completedFuture(new ApplyWorkspaceEditResponse(true));
        }

        @Override
        public void telemetryEvent(Object event) {}

        @Override
        public void showMessage(MessageParams message) {}

        @Override
        public void logMessage(MessageParams message) {}

        @Override
        public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
            return CompletableFuture.completedFuture(null);
        }
    }
}
