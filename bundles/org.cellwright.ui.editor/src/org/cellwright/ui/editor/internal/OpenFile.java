package org.cellwright.ui.editor.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.jface.text.ITextListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextEvent;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.contexts.IContextService;

/** A .cell file while an editor shows it. The editor installs it as a reconciler; {@link ValidationJob} keeps it checked. */
public final class OpenFile implements IReconciler {
    private static final String CONTEXT = "org.cellwright.ui.editor.editing";
    private static final List<OpenFile> OPEN = new CopyOnWriteArrayList<>();

    /** What the viewer shows, which Save As replaces. */
    record Input(IDocument document, Path path, Optional<IFile> resource, IAnnotationModel annotations) {}

    private record Checked(EditedFile file, Input input, long stamp) {}

    private final List<Consumer<EditedFile>> listeners = new CopyOnWriteArrayList<>();
    private final ProblemMarkers marks = new ProblemMarkers();
    private final ITextListener changes = this::textChanged;
    private ITextViewer viewer;
    private volatile Input input;
    private volatile Checked checked;
    private volatile EnterGuard enterGuard;

    static List<OpenFile> all() {
        return OPEN;
    }

    static Optional<OpenFile> of(ITextViewer viewer) {
        return OPEN.stream()
                .filter(live -> live.viewer == viewer && live.input != null)
                .findFirst();
    }

    static Optional<OpenFile> of(IEditorPart editor) {
        return editor == null ? Optional.empty() : of(editor.getAdapter(ITextViewer.class));
    }

    static long stamp(IDocument document) {
        return ((IDocumentExtension4) document).getModificationStamp();
    }

    @Override
    public void install(ITextViewer shown) {
        viewer = shown;
        viewer.addTextListener(changes);
        OPEN.add(this);
        findInput();
        // The editor is not on its page until it has been made.
        Display.getCurrent().asyncExec(() -> Editors.showing(viewer).ifPresent(editor -> {
            editor.getSite().getService(IContextService.class).activateContext(CONTEXT);
            enterGuard = EnterGuard.install((SourceViewer) viewer);
        }));
    }

    /** Whether the list of completions was opened by typing, and not by its key. */
    boolean completesUnasked() {
        return enterGuard != null && enterGuard.isUnasked();
    }

    @Override
    public void uninstall() {
        viewer.removeTextListener(changes);
        OPEN.remove(this);
        ValidationJob.closed(marks);
    }

    @Override
    public IReconcilingStrategy getReconcilingStrategy(String contentType) {
        return null;
    }

    Input input() {
        return input;
    }

    /** The folder in which to look for files that use this one. */
    Path folder() {
        Path own = input.path().getParent();
        return input.resource().stream()
                .flatMap(file -> Stream.<IResource>iterate(
                        file.getParent(), parent -> parent.getType() != IResource.ROOT, IResource::getParent))
                .flatMap(parent -> Stream.ofNullable(parent.getLocation()))
                .map(IPath::toPath)
                .filter(own::startsWith)
                .reduce(own, (inner, outer) -> outer);
    }

    /** The last check, unless the text has changed since. It never waits. */
    Optional<EditedFile> latest() {
        Checked last = checked;
        return last != null
                        && last.input() == input
                        && last.stamp() == stamp(last.input().document())
                ? Optional.of(last.file())
                : Optional.empty();
    }

    /** Analyses the text as it is now, so not for the UI thread. */
    EditedFile analyse() {
        Input shown = input;
        return new EditedFile(shown.document().get(), shown.path(), OpenFile::openText);
    }

    /** Analyses the text, and tells the editor and the listeners. */
    void check() {
        Input shown = input;
        if (shown == null) {
            return;
        }
        long stamp = stamp(shown.document());
        EditedFile file = analyse();
        if (stamp == stamp(shown.document())) {
            checked = new Checked(file, shown, stamp);
            marks.show(shown, file.problems());
            listeners.forEach(listener -> listener.accept(file));
        }
    }

    /** Listeners are notified of each check, off the UI thread. */
    List<Consumer<EditedFile>> listeners() {
        return listeners;
    }

    static Optional<String> openText(Path path) {
        return OPEN.stream()
                .map(OpenFile::input)
                .filter(shown -> shown != null && shown.path().equals(path))
                .findFirst()
                .map(shown -> shown.document().get());
    }

    private void textChanged(TextEvent event) {
        if (input == null || input.document() != viewer.getDocument()) {
            findInput();
        } else if (event.getDocumentEvent() != null) {
            ValidationJob.soon();
        }
    }

    private void findInput() {
        IDocument document = viewer.getDocument();
        ITextFileBuffer buffer =
                document == null ? null : FileBuffers.getTextFileBufferManager().getTextFileBuffer(document);
        if (buffer == null
                || buffer.getFileStore() == null
                || !EFS.SCHEME_FILE.equals(buffer.getFileStore().toURI().getScheme())) {
            return;
        }
        Path path = new File(buffer.getFileStore().toURI()).toPath().normalize();
        Optional<IFile> resource = Optional.ofNullable(
                        ResourcesPlugin.getWorkspace().getRoot().findMember(buffer.getLocation()))
                .filter(member ->
                        member instanceof IFile && IPath.fromPath(path).equals(member.getLocation()))
                .map(IFile.class::cast);
        input = new Input(document, path, resource, buffer.getAnnotationModel());
        ValidationJob.soon();
    }
}
