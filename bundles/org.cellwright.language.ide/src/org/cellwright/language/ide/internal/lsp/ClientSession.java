package org.cellwright.language.ide.internal.lsp;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileOperationFilter;
import org.eclipse.lsp4j.FileOperationOptions;
import org.eclipse.lsp4j.FileOperationPattern;
import org.eclipse.lsp4j.FileOperationsServerCapabilities;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WatchKind;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** One client's connection, from initialize to exit. */
public final class ClientSession implements LanguageServer {
    private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Lifecycle lifecycle = new Lifecycle();
    private final OpenDocuments documents =
            new OpenDocuments(problems -> client.join().publishDiagnostics(problems));
    private final WorkspaceRequests workspace = new WorkspaceRequests(documents, client);

    MessageConsumer guard(MessageConsumer next) {
        return lifecycle.guard(next);
    }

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
        ClientFeatures features = new ClientFeatures(Optional.ofNullable(parameters.getCapabilities()));
        documents.serve(features);
        rootUris(parameters).forEach(workspace::addRoot);
        // The id means nothing here if the server runs in a container, so an unknown process is not taken for dead.
        Optional.ofNullable(parameters.getProcessId())
                .flatMap(ProcessHandle::of)
                .filter(parent -> !parent.equals(ProcessHandle.current()))
                .ifPresent(parent -> parent.onExit().thenRun(() -> ended.complete(false)));
        lifecycle.enter(Lifecycle.Phase.RUNNING);
        return CompletableFuture.completedFuture(new InitializeResult(offer(features), new ServerInfo("cellwright")));
    }

    /** Any file may be named as a log, so all are watched for coming and going. */
    @Override
    public void initialized(InitializedParams nothing) {
        if (documents.features().registersWatchers()) {
            List<FileSystemWatcher> watchers = List.of(
                    new FileSystemWatcher(Either.forLeft("**/*.cell")),
                    new FileSystemWatcher(Either.forLeft("**/*.csv")),
                    new FileSystemWatcher(Either.forLeft("**/*"), WatchKind.Create | WatchKind.Delete));
            client.join()
                    .registerCapability(new RegistrationParams(List.of(new Registration(
                            "cellwright.files",
                            "workspace/didChangeWatchedFiles",
                            new DidChangeWatchedFilesRegistrationOptions(watchers)))));
        }
    }

    private static ServerCapabilities offer(ClientFeatures features) {
        ServerCapabilities offered = new ServerCapabilities();
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        offered.setTextDocumentSync(sync);
        offered.setCompletionProvider(new CompletionOptions(false, List.of("\"", "/")));
        offered.setHoverProvider(true);
        offered.setDefinitionProvider(true);
        offered.setReferencesProvider(true);
        offered.setDocumentHighlightProvider(true);
        offered.setDocumentSymbolProvider(true);
        offered.setDocumentFormattingProvider(true);
        offered.setCodeActionProvider(features.takesCodeActions() || features.appliesEdits());
        if (!features.takesCodeActions() && features.appliesEdits()) {
            offered.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(WorkspaceRequests.APPLY_FIX)));
        }
        offered.setRenameProvider(
                features.preparesRenames() ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
        if (features.takesSemanticTokens()) {
            offered.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(
                    new SemanticTokensLegend(LspConverter.TOKEN_TYPES, List.of()), true));
        }
        WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
        folders.setSupported(true);
        folders.setChangeNotifications(true);
        offered.setWorkspace(new WorkspaceServerCapabilities(folders));
        if (features.announcesFileRenames()) {
            FileOperationsServerCapabilities operations = new FileOperationsServerCapabilities();
            operations.setWillRename(new FileOperationOptions(
                    List.of(new FileOperationFilter(new FileOperationPattern("**/*"), "file"))));
            offered.getWorkspace().setFileOperations(operations);
        }
        return offered;
    }

    /** Clients without workspace folders still send the older rootUri. */
    private static Stream<String> rootUris(InitializeParams parameters) {
        return parameters.getWorkspaceFolders() == null
                ? Stream.ofNullable(parameters.getRootUri())
                : parameters.getWorkspaceFolders().stream().map(folder -> folder.getUri());
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        lifecycle.enter(Lifecycle.Phase.SHUT_DOWN);
        return documents.drain();
    }

    @Override
    public void exit() {
        documents.drain().thenRun(() -> ended.complete(lifecycle.phase() == Lifecycle.Phase.SHUT_DOWN));
    }

    @Override
    public void setTrace(SetTraceParams level) {
        // There is no trace to write.
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return new DocumentRequests(documents, workspace::folderOf);
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return workspace;
    }
}
