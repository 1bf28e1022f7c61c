package org.cellwright.language.ide.internal.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.fixes.FileMoves;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The client's documents. One thread does all work on them, so an answer reflects every change before its question. */
final class OpenDocuments {
    private static final int PAUSE_MILLISECONDS = 150;
    private static final int DISK_CHECK_SECONDS = 2;

    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("cell-language").daemon().factory());
    private final Map<Path, Document> documents = new LinkedHashMap<>();
    private final Map<Path, EditedFile> analysed = new HashMap<>();
    private final Consumer<PublishDiagnosticsParams> publisher;
    /** The state of each file on disk at the time when an analysis read it. */
    private final Map<Path, String> filesRead = new HashMap<>();

    private final Map<String, WorkspaceEdit> offeredFixes = new HashMap<>();
    private int fixCount;
    private ScheduledFuture<?> pending;
    private volatile ClientFeatures features = ClientFeatures.NONE;

    OpenDocuments(Consumer<PublishDiagnosticsParams> publisher) {
        this.publisher = publisher;
    }

    /** Not every client watches files, and none watches outside its folders, so the disk is checked here too. */
    void serve(ClientFeatures client) {
        features = client;
        worker.scheduleWithFixedDelay(this::checkDisk, DISK_CHECK_SECONDS, DISK_CHECK_SECONDS, TimeUnit.SECONDS);
    }

    ClientFeatures features() {
        return features;
    }

    void open(Document document) {
        worker.execute(() -> {
            documents.put(document.path(), document);
            invalidate();
        });
    }

    /** A change to a document that is not open has nothing to apply to, and is dropped. */
    void change(String uri, UnaryOperator<Document> change) {
        worker.execute(() -> {
            documents.computeIfPresent(FileUris.toPath(uri), (path, old) -> change.apply(old));
            invalidate();
        });
    }

    void close(String uri) {
        worker.execute(() -> {
            documents.remove(FileUris.toPath(uri));
            publisher.accept(new PublishDiagnosticsParams(uri, List.of()));
            invalidate();
        });
    }

    void diskChanged() {
        worker.execute(this::invalidate);
    }

    <T> CompletableFuture<T> answer(TextDocumentIdentifier document, Function<Document, T> question) {
        String uri = ProtocolErrors.required(
                ProtocolErrors.required(document, "textDocument").getUri(), "uri");
        return answer(() -> question.apply(find(FileUris.toPath(uri))));
    }

    /** Answers a request; bad input becomes an error with its message, which clients show. */
    <T> CompletableFuture<T> answer(Supplier<T> question) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        checkDisk();
                        return question.get();
                    } catch (InputException refused) {
                        Problem problem = refused.problems().getFirst();
                        String place = problem.location().line() > 0
                                ? "line " + problem.location().line() + ": "
                                : "";
                        throw new ResponseErrorException(new ResponseError(
                                ResponseErrorCode.RequestFailed,
                                (place + problem.message() + ". " + problem.remedy()).strip(),
                                null));
                    }
                },
                worker);
    }

    /** Completes once all that was asked before has been answered. */
    CompletableFuture<Object> drain() {
        return CompletableFuture.supplyAsync(() -> null, worker);
    }

    void stop() {
        worker.shutdownNow();
    }

    EditedFile file(Document document) {
        Function<Path, EditedFile> analyse = path -> {
            // The analysis reads tables and looks for logs by itself.
            FileMoves.filesNamedIn(document.text(), path).forEach(this::openText);
            return new EditedFile(document.text(), path, this::openText);
        };
        return documents.containsKey(document.path())
                ? analysed.computeIfAbsent(document.path(), analyse)
                : analyse.apply(document.path());
    }

    /** The open document, or else the file as it is on disk. */
    Document find(Path path) {
        Path absolute = path.toAbsolutePath().normalize();
        return documents.containsKey(absolute)
                ? documents.get(absolute)
                : new Document(absolute.toUri().toString(), null, Analysis.read(path));
    }

    /** In the form that the client takes. With versions, it can refuse edits to a text that has changed since. */
    WorkspaceEdit workspaceEdit(Map<Path, List<Edit>> edits) {
        Map<String, List<TextEdit>> byUri = new LinkedHashMap<>();
        List<Either<TextDocumentEdit, ResourceOperation>> versioned = new ArrayList<>();
        edits.forEach((path, own) -> {
            Document document = find(path);
            List<TextEdit> changes = own.stream().map(document::edit).toList();
            byUri.put(document.uri(), changes);
            versioned.add(Either.forLeft(new TextDocumentEdit(
                    new VersionedTextDocumentIdentifier(document.uri(), document.version()),
                    changes.stream()
                            .map(Either::<TextEdit, SnippetTextEdit>forLeft)
                            .toList())));
        });
        return features.takesVersionedEdits() ? new WorkspaceEdit(versioned) : new WorkspaceEdit(byUri);
    }

    /** Keeps a fix until any text changes, and returns the number by which the client can ask for it. */
    int offerFix(WorkspaceEdit fix) {
        offeredFixes.put(String.valueOf(++fixCount), fix);
        return fixCount;
    }

    WorkspaceEdit offeredFix(String number) {
        return Optional.ofNullable(offeredFixes.get(number))
                .orElseThrow(() -> new InputException("the text has changed since this fix was offered", "Ask again."));
    }

    private Optional<String> openText(Path file) {
        if (!documents.containsKey(file)) {
            filesRead.computeIfAbsent(file, OpenDocuments::stateOnDisk);
        }
        return Optional.ofNullable(documents.get(file)).map(Document::text);
    }

    private void checkDisk() {
        if (filesRead.entrySet().stream().anyMatch(read -> !read.getValue().equals(stateOnDisk(read.getKey())))) {
            invalidate();
        }
    }

    private static String stateOnDisk(Path file) {
        try {
            BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
            return state.size() + " " + state.lastModifiedTime() + " " + state.fileKey();
        } catch (IOException unreadable) {
            return "missing";
        }
    }

    /** Any document may import the one that changed. Checking waits for a pause in the typing. */
    private void invalidate() {
        analysed.clear();
        filesRead.clear();
        offeredFixes.clear();
        if (pending != null) {
            pending.cancel(false);
        }
        pending = worker.schedule(
                () -> documents.values().forEach(this::publish), PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    private void publish(Document document) {
        publisher.accept(new PublishDiagnosticsParams(
                document.uri(),
                file(document).problems().stream()
                        .map(new LspConverter(document, features)::diagnostic)
                        .toList(),
                features.takesVersionedDiagnostics() ? document.version() : null));
    }
}
