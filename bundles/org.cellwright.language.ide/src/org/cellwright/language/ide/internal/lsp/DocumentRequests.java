package org.cellwright.language.ide.internal.lsp;

import static org.cellwright.language.ide.internal.lsp.ProtocolErrors.required;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.language.ide.internal.formatting.Formatter;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.cellwright.language.ide.internal.services.Fix;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;

/** The protocol's requests about one document. */
final class DocumentRequests implements TextDocumentService {
    @FunctionalInterface
    private interface Query<T> {
        T ask(Document document, EditedFile file, int offset);
    }

    private final OpenDocuments documents;
    private final UnaryOperator<Path> folderOf;

    /** @param folderOf gives the folder in which to look for the files that use a file */
    DocumentRequests(OpenDocuments documents, UnaryOperator<Path> folderOf) {
        this.documents = documents;
        this.folderOf = folderOf;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams opened) {
        TextDocumentItem item = opened.getTextDocument();
        documents.open(new Document(item.getUri(), item.getVersion(), item.getText()));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams changed) {
        for (TextDocumentContentChangeEvent change : changed.getContentChanges()) {
            documents.change(changed.getTextDocument().getUri(), old -> {
                Range range = change.getRange();
                return new Document(
                        old.uri(),
                        changed.getTextDocument().getVersion(),
                        range == null
                                ? change.getText()
                                : old.text().substring(0, old.offset(range.getStart()))
                                        + change.getText()
                                        + old.text().substring(old.offset(range.getEnd())));
            });
        }
    }

    @Override
    public void didClose(DidCloseTextDocumentParams closed) {
        documents.close(closed.getTextDocument().getUri());
    }

    @Override
    public void didSave(DidSaveTextDocumentParams saved) {
        documents.diskChanged();
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams at) {
        return ask(at, (document, file, offset) -> {
            List<Completion> completions = file.completions(offset);
            return Either.forLeft(IntStream.range(0, completions.size())
                    .mapToObj(rank -> converter(document).item(completions.get(rank), rank))
                    .toList());
        });
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams at) {
        return ask(at, (document, file, offset) -> file.explanation(offset)
                .map(converter(document)::hover)
                .orElse(null));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams at) {
        return ask(
                at,
                (document, file, offset) -> Either.forLeft(
                        file.definition(offset).map(this::locate).stream().toList()));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams at) {
        return ask(at, (document, file, offset) -> {
            Optional<Location> omitted = file.definition(offset)
                    .map(this::locate)
                    .filter(any -> at.getContext() != null && !at.getContext().isIncludeDeclaration());
            return file.references(offset, folderOf.apply(document.path())).stream()
                    .map(this::locate)
                    .filter(place -> !omitted.equals(Optional.of(place)))
                    .toList();
        });
    }

    @Override
    public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(DocumentHighlightParams at) {
        return ask(at, (document, file, offset) -> file.occurrences(offset).stream()
                .map(document::range)
                .map(DocumentHighlight::new)
                .toList());
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams at) {
        return ask(at, (document, file, offset) -> Either3.forFirst(document.range(file.renamable(offset))));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams at) {
        return ask(
                at,
                (document, file, offset) ->
                        documents.workspaceEdit(file.rename(offset, at.getNewName(), folderOf.apply(document.path()))));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(DocumentSymbolParams of) {
        return documents.answer(of.getTextDocument(), document -> converter(document)
                .symbols(documents.file(document).outline()));
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams of) {
        return documents.answer(
                of.getTextDocument(), document -> Formatter.edits(document.text(), document.path()).stream()
                        .map(document::edit)
                        .toList());
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams of) {
        return documents.answer(
                of.getTextDocument(), document -> converter(document).tokens());
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams within) {
        return documents.answer(within.getTextDocument(), document -> {
            List<String> only =
                    within.getContext() == null ? null : within.getContext().getOnly();
            if (only != null && !only.contains(CodeActionKind.QuickFix) && !only.contains(CodeActionKind.Empty)
                    || !documents.features().takesCodeActions()
                            && !documents.features().appliesEdits()) {
                return List.of();
            }
            int start = document.offset(required(within.getRange(), "range").getStart());
            return documents
                    .file(document)
                    .fixes(start, document.offset(within.getRange().getEnd()) - start)
                    .stream()
                    .map(fix -> action(document, fix))
                    .toList();
        });
    }

    private LspConverter converter(Document document) {
        return new LspConverter(document, documents.features());
    }

    private Either<Command, CodeAction> action(Document document, Fix fix) {
        WorkspaceEdit edit = documents.workspaceEdit(Map.of(document.path(), List.of(fix.edit())));
        if (!documents.features().takesCodeActions()) {
            return Either.forLeft(
                    new Command(fix.title(), WorkspaceRequests.APPLY_FIX, List.of(documents.offerFix(edit))));
        }
        CodeAction action = new CodeAction(fix.title());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(converter(document).diagnostic(fix.problem())));
        action.setEdit(edit);
        return Either.forRight(action);
    }

    private Location locate(org.cellwright.core.Location at) {
        Document document = documents.find(Path.of(at.file()));
        return new Location(document.uri(), document.range(at));
    }

    private <T> CompletableFuture<T> ask(TextDocumentPositionParams at, Query<T> question) {
        return documents.answer(
                at.getTextDocument(),
                document -> question.ask(
                        document, documents.file(document), document.offset(required(at.getPosition(), "position"))));
    }
}
