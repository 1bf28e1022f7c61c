package org.cellwright.language.ide.internal.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.language.ide.internal.fixes.FileMoves;
import org.cellwright.language.ide.internal.navigation.Usages;
import org.cellwright.language.ide.internal.services.Edit;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.RenameFilesParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The client's folders, and the protocol's messages about them. */
final class WorkspaceRequests implements WorkspaceService {
    /** Applies a quick fix for a client that takes commands in place of code actions. */
    static final String APPLY_FIX = "cellwright.applyFix";

    private final List<Path> roots = new CopyOnWriteArrayList<>();
    private final OpenDocuments documents;
    private final CompletableFuture<LanguageClient> client;

    WorkspaceRequests(OpenDocuments documents, CompletableFuture<LanguageClient> client) {
        this.documents = documents;
        this.client = client;
    }

    void addRoot(String uri) {
        roots.add(FileUris.toPath(uri));
    }

    /** The folder in which to look for the files that use a file. */
    Path folderOf(Path file) {
        return roots.stream().filter(file::startsWith).findFirst().orElse(file.getParent());
    }

    @Override
    public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams change) {
        change.getEvent().getRemoved().forEach(folder -> roots.remove(FileUris.toPath(folder.getUri())));
        change.getEvent().getAdded().forEach(folder -> addRoot(folder.getUri()));
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams changes) {
        documents.diskChanged();
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams settings) {
        // There is nothing to configure.
    }

    @Override
    public CompletableFuture<WorkspaceEdit> willRenameFiles(RenameFilesParams renames) {
        Map<Path, Path> destinations = new HashMap<>();
        renames.getFiles()
                .forEach(
                        file -> destinations.put(FileUris.toPath(file.getOldUri()), FileUris.toPath(file.getNewUri())));
        FileMoves moves = new FileMoves(destinations);
        return documents.answer(() -> {
            Map<Path, List<Edit>> edits = new LinkedHashMap<>();
            Stream.concat(roots.stream(), destinations.keySet().stream().map(this::folderOf))
                    .distinct()
                    .flatMap(folder -> Usages.cellFiles(folder).stream())
                    .forEach(file -> edits.put(file, pathEdits(moves, file)));
            edits.values().removeIf(List::isEmpty);
            return documents.workspaceEdit(edits);
        });
    }

    private List<Edit> pathEdits(FileMoves moves, Path file) {
        try {
            return moves.edits(documents.find(file).text(), file);
        } catch (InputException notCellText) {
            return List.of();
        }
    }

    /** The one argument is the number under which the fix was offered. */
    @Override
    public CompletableFuture<Object> executeCommand(ExecuteCommandParams command) {
        return documents
                .answer(() -> {
                    if (!APPLY_FIX.equals(command.getCommand())
                            || command.getArguments() == null
                            || command.getArguments().size() != 1) {
                        throw new InputException("unknown command '" + command.getCommand() + "'", "");
                    }
                    return documents.offeredFix(
                            String.valueOf(command.getArguments().getFirst()));
                })
                .thenCompose(edit -> client.join().applyEdit(new ApplyWorkspaceEditParams(edit)))
                .thenApply(applied -> null);
    }
}
