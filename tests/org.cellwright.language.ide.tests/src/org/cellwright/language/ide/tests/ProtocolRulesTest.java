package org.cellwright.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.FileRename;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsCapabilities;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RenameFilesParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What version 3.17 of the Language Server Protocol demands of any server. */
class ProtocolRulesTest extends ProtocolCase {
    private static final String DERIVED = "import \"base.cell\"\ncell A extends Base";
    private static final Position BASE = new Position(1, 16);

    @Test
    void onlyTheTimeBetweenInitializeAndShutdownIsServed() throws Exception {
        TextDocumentIdentifier early = open("early.cell", "cell A extends sample");
        DocumentSymbolParams outline = new DocumentSymbolParams(early);
        assertEquals(-32002, errorCode(documents.documentSymbol(outline)));
        assertEquals(-32002, errorCode(server.shutdown()));
        initialize(modernClient());
        // The early didOpen was dropped, and there is no such file on disk.
        assertEquals(-32803, errorCode(documents.documentSymbol(outline)));
        assertEquals(-32600, errorCode(server.initialize(new InitializeParams())));
        assertNull(server.shutdown().get());
        assertEquals(-32600, errorCode(documents.documentSymbol(outline)));
        assertEquals(-32600, errorCode(server.shutdown()));
        server.exit();
        assertTrue(ended.get());
    }

    @Test
    void aFaultyRequestGetsTheCodeOfItsFault() throws Exception {
        initialize(modernClient());
        TextDocumentIdentifier file = open("a.cell", "cell A extends sample");
        assertEquals(-32601, errorCode(documents.foldingRange(new FoldingRangeRequestParams(file))));
        assertEquals(-32601, errorCode(((Endpoint) server).request("$/unknown", null)));
        HoverParams incomplete = new HoverParams();
        assertEquals(-32602, errorCode(documents.hover(incomplete)));
        incomplete.setTextDocument(file);
        assertEquals(-32602, errorCode(documents.hover(incomplete)));
    }

    @Test
    void exitWithoutInitializeEndsAsAFailure() throws Exception {
        server.exit();
        assertFalse(ended.get());
    }

    @Test
    void aClientThatCanWatchFilesIsAskedTo() throws Exception {
        ClientCapabilities client = modernClient();
        client.getWorkspace().setDidChangeWatchedFiles(new DidChangeWatchedFilesCapabilities(true));
        initialize(client);
        Registration watch = registered.take().getRegistrations().getFirst();
        assertEquals("workspace/didChangeWatchedFiles", watch.getMethod());
        assertTrue(watch.getRegisterOptions().toString().contains("\"globPattern\":\"**/*.cell\""));
        TextDocumentIdentifier file = open("a.cell", DERIVED);
        assertFalse(diagnostics(file).isEmpty());
        String base = write("base.cell", "cell Base extends sample");
        server.getWorkspaceService()
                .didChangeWatchedFiles(
                        new DidChangeWatchedFilesParams(List.of(new FileEvent(base, FileChangeType.Created))));
        assertEquals(List.of(), diagnostics(file));
    }

    @Test
    void aChangeOnDiskIsSeenWithoutAWatcher() throws Exception {
        initialize(modernClient());
        String base = write("base.cell", "cell Base extends sample");
        TextDocumentIdentifier file = open("a.cell", DERIVED);
        assertEquals(List.of(), diagnostics(file));
        write("base.cell", "// moved\n\n  cell Base extends sample");
        assertEquals(
                range(2, 7, 11),
                documents
                        .definition(new DefinitionParams(file, BASE))
                        .get()
                        .getLeft()
                        .getFirst()
                        .getRange());
        assertEquals(
                List.of(new TextEdit(range(2, 7, 11), "Fresh")),
                documents
                        .rename(new RenameParams(file, BASE, "Fresh"))
                        .get()
                        .getChanges()
                        .get(base));
        assertEquals(List.of(), diagnostics(file));
        write("base.cell", "cell Other extends sample");
        assertEquals(range(1, 15, 19), diagnostics(file).getFirst().getRange());
        assertTrue(registered.isEmpty());
    }

    @Test
    void aClientWithNoCapabilitiesGetsTheFirstVersionOfEachAnswer() throws Exception {
        ServerCapabilities offered = initialize(new ClientCapabilities());
        assertEquals(true, offered.getRenameProvider().getLeft());
        assertNull(offered.getSemanticTokensProvider());
        TextDocumentIdentifier file = open("a.cell", "cell A extends sample { x = 6 mV  circuit ocv + R0 }");
        assertEquals(
                List.of("A Class null", "x Field A", "circuit Field A"),
                documents.documentSymbol(new DocumentSymbolParams(file)).get().stream()
                        .map(either -> either.getLeft().getName() + " "
                                + either.getLeft().getKind() + " "
                                + either.getLeft().getContainerName())
                        .toList());
        assertEquals(
                "x = 6 mV",
                documents
                        .hover(new HoverParams(file, new Position(0, 24)))
                        .get()
                        .getContents()
                        .getLeft()
                        .getFirst()
                        .getRight()
                        .getValue());
        assertEquals(
                List.of(),
                documents
                        .codeAction(fixesOf(open("b.cell", "cell B extends sampel"), null))
                        .get());
    }

    @Test
    void aClientWithoutCodeActionsGetsItsFixesAsCommands() throws Exception {
        WorkspaceClientCapabilities workspace = new WorkspaceClientCapabilities();
        workspace.setApplyEdit(true);
        ServerCapabilities offered = initialize(new ClientCapabilities(workspace, null, null));
        TextDocumentIdentifier file = open("a.cell", "cell A extends sample { capacity = 2 }");
        Command fix = documents.codeAction(fixesOf(file, null)).get().getFirst().getLeft();
        assertEquals(
                List.of(fix.getCommand()), offered.getExecuteCommandProvider().getCommands());
        ExecuteCommandParams command = new ExecuteCommandParams(fix.getCommand(), fix.getArguments());
        server.getWorkspaceService().executeCommand(command).get();
        assertEquals(
                Map.of(file.getUri(), List.of(new TextEdit(range(0, 35, 36), "2 Ah"))),
                applied.take().getChanges());
        open("a.cell", "cell A extends sample");
        assertEquals(-32803, errorCode(server.getWorkspaceService().executeCommand(command)));
    }

    @Test
    void versionsMarkdownAndKindsOfActionAreHonoured() throws Exception {
        ClientCapabilities client = modernClient();
        client.getWorkspace().setWorkspaceEdit(new WorkspaceEditCapabilities());
        client.getWorkspace().getWorkspaceEdit().setDocumentChanges(true);
        client.getTextDocument().setPublishDiagnostics(new PublishDiagnosticsCapabilities(false, null, true));
        client.getTextDocument().getHover().setContentFormat(List.of("markdown"));
        initialize(client);
        TextDocumentIdentifier file = open("a.cell", "cell A extends sample { a_b = 6 mV  circuit ocv + R0 + Rtab }");
        assertEquals(1, published.take().getVersion());
        assertEquals(
                "a\\_b \\= 6 mV",
                documents
                        .hover(new HoverParams(file, new Position(0, 24)))
                        .get()
                        .getContents()
                        .getRight()
                        .getValue());
        assertEquals(
                List.of(),
                documents.codeAction(fixesOf(file, List.of("source"))).get());
        WorkspaceEdit edit = documents
                .codeAction(fixesOf(file, List.of("quickfix")))
                .get()
                .getFirst()
                .getRight()
                .getEdit();
        assertEquals(
                new VersionedTextDocumentIdentifier(file.getUri(), 1),
                edit.getDocumentChanges().getFirst().getLeft().getTextDocument());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file://localhost%s/run [1] 5%%",
                "file:%s/run%%20%%5B1%%5d%%205%%25",
                "FILE://LOCALHOST%s/run%%20[1]%%205%%25"
            })
    void everySpellingOfAUriLeadsToItsFolder(String spelling) throws Exception {
        initialize(modernClient());
        Files.createDirectory(folder.resolve("run [1] 5%"));
        String base = write("run [1] 5%/base.cell", "cell Base extends sample");
        String uri = spelling.formatted(folder.toUri().getRawPath()) + "/a.cell";
        documents.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "cell", 1, DERIVED)));
        TextDocumentIdentifier file = new TextDocumentIdentifier(uri);
        assertEquals(List.of(), diagnostics(file));
        assertEquals(
                List.of(base, uri).stream().sorted().toList(),
                documents.rename(new RenameParams(file, BASE, "Fresh")).get().getChanges().keySet().stream()
                        .sorted()
                        .toList());
    }

    @Test
    void importsFollowARenamedFileInAFolderThatWasAddedLater() throws Exception {
        initialize(modernClient());
        Files.createDirectory(folder.resolve("cells"));
        String base = write("cells/base.cell", "cell Base extends sample");
        String user = write("a.cell", "import \"cells/base.cell\"");
        server.getWorkspaceService()
                .didChangeWorkspaceFolders(new DidChangeWorkspaceFoldersParams(new WorkspaceFoldersChangeEvent(
                        List.of(new WorkspaceFolder(folder.toUri().toString(), "all")), List.of())));
        assertEquals(
                Map.of(user, List.of(new TextEdit(range(0, 7, 24), "\"cells/fresh.cell\""))),
                server.getWorkspaceService()
                        .willRenameFiles(
                                new RenameFilesParams(List.of(new FileRename(base, base.replace("base.", "fresh.")))))
                        .get()
                        .getChanges());
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toUri().toString();
    }

    private static CodeActionParams fixesOf(TextDocumentIdentifier file, List<String> only) {
        return new CodeActionParams(file, range(0, 0, 200), new CodeActionContext(List.of(), only));
    }

    private static int errorCode(CompletableFuture<?> answer) {
        return ((ResponseErrorException)
                        assertThrows(ExecutionException.class, answer::get).getCause())
                .getResponseError()
                .getCode();
    }
}
