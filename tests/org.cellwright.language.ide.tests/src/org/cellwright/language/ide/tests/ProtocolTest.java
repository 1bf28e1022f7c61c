package org.cellwright.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The editor services, as a modern client gets them. */
class ProtocolTest extends ProtocolCase {
    @BeforeEach
    void start() throws Exception {
        initialize(modernClient());
    }

    @Test
    void anErrorIsMarkedFixedAndCleared() throws Exception {
        TextDocumentIdentifier file = open("a b.cell", "// \ud83d\udd0b\r\n/* \ud83d\udd0b */ cell A extends sampel");
        Diagnostic problem = diagnostics(file).getFirst();
        assertEquals(range(1, 24, 30), problem.getRange());
        assertEquals(DiagnosticSeverity.Error, problem.getSeverity());
        assertEquals(
                "unknown cell 'sampel'\nDid you mean 'sample'?",
                problem.getMessage().getLeft());
        TextEdit fix = documents
                .codeAction(new CodeActionParams(file, problem.getRange(), new CodeActionContext(List.of(problem))))
                .get()
                .getFirst()
                .getRight()
                .getEdit()
                .getChanges()
                .get(file.getUri())
                .getFirst();
        documents.didChange(new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(file.getUri(), 2),
                List.of(new TextDocumentContentChangeEvent(fix.getRange(), fix.getNewText()))));
        assertEquals(List.of(), diagnostics(file));
    }

    @Test
    void completionHoverOutlineAndColours() throws Exception {
        TextDocumentIdentifier file =
                open("a.cell", "cell A extends sample { x = 2 * 3 mV }\nestimator E = gauge(A) { vol }");
        assertEquals(
                new TextEdit(range(1, 25, 28), "voltage_noise = "),
                documents
                        .completion(new CompletionParams(file, new Position(1, 28)))
                        .get()
                        .getLeft()
                        .getFirst()
                        .getTextEdit()
                        .getLeft());
        assertEquals(
                "x = 6 mV",
                documents
                        .hover(new HoverParams(file, new Position(0, 24)))
                        .get()
                        .getContents()
                        .getRight()
                        .getValue());
        assertEquals(
                List.of("A", "E"),
                documents.documentSymbol(new DocumentSymbolParams(file)).get().stream()
                        .map(symbol -> symbol.getRight().getName())
                        .toList());
        TextDocumentIdentifier coloured = open("b.cell", "cell B /* one\r\ntwo */ 5");
        assertEquals(
                List.of(0, 0, 4, 0, 0, 0, 5, 1, 1, 0, 0, 2, 6, 6, 0, 1, 0, 6, 6, 0, 0, 7, 1, 3, 0),
                documents
                        .semanticTokensFull(new SemanticTokensParams(coloured))
                        .get()
                        .getData());
    }

    @Test
    void namesAreFollowedAndRenamedAcrossFiles() throws Exception {
        String base = Files.writeString(folder.resolve("base.cell"), "\ncell Base extends sample")
                .toUri()
                .toString();
        TextDocumentIdentifier file = open("a.cell", "import \"base.cell\"\ncell A extends Base");
        Position use = new Position(1, 16);
        assertEquals(
                List.of(new org.eclipse.lsp4j.Location(base, range(1, 5, 9))),
                documents.definition(new DefinitionParams(file, use)).get().getLeft());
        assertEquals(
                List.of(new org.eclipse.lsp4j.Location(file.getUri(), range(1, 15, 19))),
                documents
                        .references(new ReferenceParams(file, use, new ReferenceContext(false)))
                        .get());
        assertEquals(
                Map.of(
                        base,
                        List.of(new TextEdit(range(1, 5, 9), "Fresh")),
                        file.getUri(),
                        List.of(new TextEdit(range(1, 15, 19), "Fresh"))),
                documents.rename(new RenameParams(file, use, "Fresh")).get().getChanges());
        assertEquals(
                "'A' is already a name in a.cell. Choose another name.",
                assertThrows(ExecutionException.class, documents.rename(new RenameParams(file, use, "A"))::get)
                        .getCause()
                        .getMessage());
    }

    @Test
    void anUnsavedImportIsSeenUntilItIsClosed() throws Exception {
        TextDocumentIdentifier base = open("base.cell", "cell Base extends sample");
        TextDocumentIdentifier file = open("a.cell", "import \"base.cell\"\ncell A extends Base");
        assertEquals(List.of(), diagnostics(file));
        documents.didClose(new DidCloseTextDocumentParams(base));
        assertEquals(range(0, 7, 18), diagnostics(file).getFirst().getRange());
    }

    @Test
    void aTextThatWasNeverSavedIsFormatted() throws Exception {
        documents.didOpen(
                new DidOpenTextDocumentParams(new TextDocumentItem("untitled:Untitled-1", "cell", 1, "cell   A\n")));
        assertEquals(
                List.of(new TextEdit(range(0, 4, 7), " ")),
                documents
                        .formatting(new DocumentFormattingParams(
                                new TextDocumentIdentifier("untitled:Untitled-1"), new FormattingOptions(4, true)))
                        .get());
    }

    @Test
    void theServerEndsWellAfterAShutdown() throws Exception {
        server.shutdown().get();
        server.exit();
        assertTrue(ended.get());
    }

    @Test
    void theServerEndsWhenTheClientIsGone() throws Exception {
        requests.sink().close();
        assertFalse(ended.get());
    }
}
