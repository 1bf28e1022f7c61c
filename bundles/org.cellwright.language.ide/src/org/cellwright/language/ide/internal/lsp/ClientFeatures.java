package org.cellwright.language.ide.internal.lsp;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;

/** What the client says that it can do. It cannot do what it does not mention. */
record ClientFeatures(Optional<ClientCapabilities> declared) {
    static final ClientFeatures NONE = new ClientFeatures(Optional.empty());

    boolean registersWatchers() {
        return isSet(workspace(all -> all.getDidChangeWatchedFiles()).map(it -> it.getDynamicRegistration()));
    }

    boolean appliesEdits() {
        return isSet(workspace(all -> all.getApplyEdit()));
    }

    boolean takesVersionedEdits() {
        return isSet(workspace(all -> all.getWorkspaceEdit()).map(it -> it.getDocumentChanges()));
    }

    boolean announcesFileRenames() {
        return isSet(workspace(all -> all.getFileOperations()).map(it -> it.getWillRename()));
    }

    boolean takesVersionedDiagnostics() {
        return isSet(text(all -> all.getPublishDiagnostics()).map(it -> it.getVersionSupport()));
    }

    boolean preparesRenames() {
        return isSet(text(all -> all.getRename()).map(it -> it.getPrepareSupport()));
    }

    boolean takesCodeActions() {
        return text(all -> all.getCodeAction())
                .map(it -> it.getCodeActionLiteralSupport())
                .isPresent();
    }

    boolean takesSemanticTokens() {
        return text(all -> all.getSemanticTokens()).isPresent();
    }

    boolean takesSymbolTrees() {
        return isSet(text(all -> all.getDocumentSymbol()).map(it -> it.getHierarchicalDocumentSymbolSupport()));
    }

    List<String> hoverFormats() {
        return text(all -> all.getHover()).map(it -> it.getContentFormat()).orElse(List.of());
    }

    /** A client that lists its kinds copes with any. The others know those of the protocol's first version. */
    boolean knows(SymbolKind kind) {
        return kind.getValue() <= SymbolKind.Array.getValue()
                || text(all -> all.getDocumentSymbol())
                        .map(it -> it.getSymbolKind())
                        .map(it -> it.getValueSet())
                        .isPresent();
    }

    boolean knows(CompletionItemKind kind) {
        return kind.getValue() <= CompletionItemKind.Reference.getValue()
                || text(all -> all.getCompletion())
                        .map(it -> it.getCompletionItemKind())
                        .map(it -> it.getValueSet())
                        .isPresent();
    }

    private <T> Optional<T> workspace(Function<WorkspaceClientCapabilities, T> part) {
        return declared.map(ClientCapabilities::getWorkspace).map(part);
    }

    private <T> Optional<T> text(Function<TextDocumentClientCapabilities, T> part) {
        return declared.map(ClientCapabilities::getTextDocument).map(part);
    }

    private static boolean isSet(Optional<Boolean> flag) {
        return flag.orElse(false);
    }
}
