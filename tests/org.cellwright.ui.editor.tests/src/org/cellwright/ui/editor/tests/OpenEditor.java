package org.cellwright.ui.editor.tests;

import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.bindings.Binding;
import org.eclipse.jface.bindings.keys.KeySequence;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.keys.IBindingService;
import org.eclipse.ui.texteditor.ITextEditor;

/** A .cell file in the real workbench, worked as a user does. Tests run on the UI thread. */
record OpenEditor(ITextEditor editor) {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    /** Opens a file with the editor that the workbench picks for it. */
    static OpenEditor open(IFile file) throws CoreException {
        return ready(IDE.openEditor(page(), file));
    }

    static OpenEditor open(Path outside) throws CoreException {
        return ready(IDE.openEditorOnFileStore(page(), EFS.getStore(outside.toUri())));
    }

    private static OpenEditor ready(IEditorPart editor) {
        editor.getSite().getShell().forceActive();
        await("the editor's keys", () -> PlatformUI.getWorkbench()
                .getService(IContextService.class)
                .getActiveContextIds()
                .contains("org.cellwright.ui.editor.editing"));
        return new OpenEditor((ITextEditor) editor);
    }

    /** Lets the workbench run until something is so. */
    static void await(String what, BooleanSupplier condition) {
        Display display = Display.getCurrent();
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                fail("gave up waiting for " + what);
            }
            if (!display.readAndDispatch()) {
                display.timerExec(10, () -> {});
                display.sleep();
            }
        }
    }

    /** The visible widgets of a type, in all windows. */
    static <T extends Control> Stream<T> visible(Class<T> type) {
        return Arrays.stream(Display.getCurrent().getShells())
                .flatMap(OpenEditor::withChildren)
                .filter(Control::isVisible)
                .filter(type::isInstance)
                .map(type::cast);
    }

    static Stream<Control> withChildren(Control control) {
        return Stream.concat(
                Stream.of(control),
                control instanceof Composite parent
                        ? Arrays.stream(parent.getChildren()).flatMap(OpenEditor::withChildren)
                        : Stream.empty());
    }

    /** Waits for a pop-up list with an entry that starts so, and takes it. */
    static void choose(String start) {
        Supplier<Optional<TableItem>> entry = () -> visible(Table.class)
                .flatMap(list -> Arrays.stream(list.getItems()))
                .filter(item -> item.getText().startsWith(start))
                .findFirst();
        await("the entry " + start, () -> entry.get().isPresent());
        TableItem item = entry.get().orElseThrow();
        item.getParent().setSelection(item);
        Event click = new Event();
        click.item = item;
        item.getParent().notifyListeners(SWT.DefaultSelection, click);
    }

    /** Works the next dialog of a title once it is there. A dialog runs its own event loop, so this cannot wait. */
    static void onDialog(String title, Consumer<Shell> work) {
        Display.getCurrent().timerExec(20, () -> visible(Shell.class)
                .filter(shell -> shell.getText().equals(title))
                .findFirst()
                .ifPresentOrElse(
                        dialog -> {
                            work.accept(dialog);
                            dialog.getDefaultButton().notifyListeners(SWT.Selection, new Event());
                        },
                        () -> onDialog(title, work)));
    }

    ISourceViewer viewer() {
        return (ISourceViewer) editor.getAdapter(ITextViewer.class);
    }

    String text() {
        return viewer().getDocument().get();
    }

    /** Puts the cursor behind the first occurrence of a text. */
    OpenEditor after(String text) {
        editor.selectAndReveal(text().indexOf(text) + text.length(), 0);
        return this;
    }

    /** Through the widget, so that automatic indentation applies. */
    void type(String text) {
        StyledText widget = viewer().getTextWidget();
        int length = widget.getCharCount();
        int caret = widget.getCaretOffset();
        widget.insert(text);
        widget.setCaretOffset(caret + widget.getCharCount() - length);
    }

    /** Sends the events of a key, in the order of SWT. */
    void key(char character) {
        for (int type : character == SWT.CR ? List.of(SWT.Traverse, SWT.KeyDown) : List.of(SWT.KeyDown)) {
            Event event = new Event();
            event.character = character;
            event.keyCode = character;
            event.detail = type == SWT.Traverse ? SWT.TRAVERSE_RETURN : SWT.NONE;
            viewer().getTextWidget().notifyListeners(type, event);
        }
    }

    /** Runs whatever a key is bound to here. */
    void press(String keys) throws Exception {
        Binding binding = PlatformUI.getWorkbench()
                .getService(IBindingService.class)
                .getPerfectMatch(KeySequence.getInstance(keys));
        editor.getSite().getService(IHandlerService.class).executeCommand(binding.getParameterizedCommand(), null);
    }

    /** The texts that are underlined as errors. */
    List<String> errors() {
        List<String> underlined = new ArrayList<>();
        IAnnotationModel model = viewer().getAnnotationModel();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            Position at = model.getPosition(annotation);
            if (annotation.getType().endsWith(".error") && at != null) {
                underlined.add(text().substring(at.getOffset(), at.getOffset() + at.getLength()));
            }
        });
        return underlined;
    }

    String selected() {
        return ((ITextSelection) editor.getSelectionProvider().getSelection()).getText();
    }
}
