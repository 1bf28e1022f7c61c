package org.cellwright.language.ide.internal.lsp;

import java.nio.file.Path;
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
import java.util.function.UnaryOperator;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The client's documents. One thread does all work on them, so an answer reflects every change before its question. */
final class OpenDocuments {
    private static final int PAUSE_MILLISECONDS = 150;

    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("cell-language").daemon().factory());
    private final Map<Path, Document> documents = new LinkedHashMap<>();
    private final Map<Path, EditedFile> analysed = new HashMap<>();
    private final Consumer<PublishDiagnosticsParams> publisher;
    private ScheduledFuture<?> pending;

    OpenDocuments(Consumer<PublishDiagnosticsParams> publisher) {
        this.publisher = publisher;
    }

    void put(String uri, UnaryOperator<Document> change) {
        worker.execute(() -> {
            documents.compute(
                    Document.pathOf(uri), (path, old) -> change.apply(old == null ? new Document(uri, "") : old));
            invalidate();
        });
    }

    void close(String uri) {
        worker.execute(() -> {
            documents.remove(Document.pathOf(uri));
            publisher.accept(new PublishDiagnosticsParams(uri, List.of()));
            invalidate();
        });
    }

    void diskChanged() {
        worker.execute(this::invalidate);
    }

    /** Answers a request; bad input becomes an error with its message, which clients show. */
    <T> CompletableFuture<T> answer(String uri, Function<Document, T> question) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return question.apply(find(uri));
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
        Function<Path, EditedFile> analyse =
                path -> new EditedFile(document.text(), path, other -> Optional.ofNullable(documents.get(other))
                        .map(Document::text));
        return documents.containsKey(document.path())
                ? analysed.computeIfAbsent(document.path(), analyse)
                : analyse.apply(document.path());
    }

    /** The open document, or else the file as it is on disk. */
    Document find(Path path) {
        Path absolute = path.toAbsolutePath().normalize();
        return documents.containsKey(absolute)
                ? documents.get(absolute)
                : new Document(absolute.toUri().toString(), Analysis.read(path));
    }

    private Document find(String uri) {
        return find(Document.pathOf(uri));
    }

    /** Any document may import the one that changed. Checking waits for a pause in the typing. */
    private void invalidate() {
        analysed.clear();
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
                        .map(new LspConverter(document)::diagnostic)
                        .toList()));
    }
}
