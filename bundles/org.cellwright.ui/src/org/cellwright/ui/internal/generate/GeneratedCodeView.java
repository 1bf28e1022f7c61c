package org.cellwright.ui.internal.generate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.api.GenerateRequest;
import org.cellwright.api.JobResult;
import org.cellwright.generation.Output;
import org.cellwright.ui.internal.files.CellEditor;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.EditListener;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;

/** The code that the file in the editor becomes, kept up with the text as it is typed. */
public final class GeneratedCodeView extends ViewPart {
    public static final String ID = "org.cellwright.ui.generate";

    private static final int TYPING_PAUSE_MILLIS = 500;

    private final Runnable generate = this::generate;
    private final IDocumentListener onEdit = new EditListener(() -> {
        this.write.setEnabled(false);
        Display.getCurrent().timerExec(TYPING_PAUSE_MILLIS, generate);
    });

    private final IPartListener2 onShow = new IPartListener2() {
        @Override
        public void partVisible(IWorkbenchPartReference part) {
            if (part.getId().equals(ID)) {
                pane.getDisplay().asyncExec(GeneratedCodeView.this::catchUp);
            }
        }
    };

    private TargetForm form;
    private WorkPane pane;
    private Combo files;
    private CodeText code;
    private Action write;
    private Optional<CellEditor> editor = Optional.empty();
    private Optional<JobResult> generated = Optional.empty();
    private Optional<Output> output = Optional.empty();
    private Runnable detach = () -> {};

    /** A hidden view generates nothing until it is shown. */
    private boolean stale;

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        form = new TargetForm(page, generate);
        pane = new WorkPane(page, Opener::reveal);
        Composite result = Widgets.page(pane.content());
        Composite bar = Widgets.bar(result, 2);
        Widgets.label(bar, "File");
        files = Widgets.fillWidth(new Combo(bar, SWT.READ_ONLY));
        files.addListener(SWT.Selection, event -> showFile(false));
        code = new CodeText(result);
        Widgets.fillSpace(code.control());
        addActions();
        CellEditors.follow(getSite(), pane, this::attach);
        // What this file imports may have changed.
        CellEditors.onSave(
                pane, saved -> editor.filter(open -> !open.path().equals(saved)).ifPresent(open -> generate()));
        getSite().getPage().addPartListener(onShow);
        pane.addListener(SWT.Dispose, event -> {
            detach.run();
            getSite().getPage().removePartListener(onShow);
        });
        attach();
    }

    private void addActions() {
        write = Widgets.action(
                "Write Files...",
                "export",
                () -> editor.ifPresent(open -> {
                    FileChoice.startIn(open.path().getParent());
                    FileChoice.folder(getSite().getShell(), "Write Generated Files")
                            .ifPresent(this::writeTo);
                }));
        getViewSite().getActionBars().getToolBarManager().add(Widgets.withText(write));
    }

    private void attach() {
        detach.run();
        detach = () -> {};
        editor = CellEditors.current().filter(open -> open.document().isPresent());
        output = Optional.empty();
        write.setEnabled(false);
        form.offer(List.of(), "");
        pane.hint("Open a .cell file to see the code that it becomes.", () -> {});
        editor.flatMap(CellEditor::document).ifPresent(text -> {
            text.addDocumentListener(onEdit);
            detach = () -> {
                text.removeDocumentListener(onEdit);
                Display.getCurrent().timerExec(-1, generate);
            };
            generate();
        });
    }

    private void catchUp() {
        if (stale && !pane.isDisposed()) {
            generate();
        }
    }

    private void generate() {
        write.setEnabled(false);
        stale = !getSite().getPage().isPartVisible(this);
        editor.filter(open -> !stale && open.document().isPresent()).ifPresent(open -> {
            String text = open.text().orElseThrow();
            String subject = form.subject();
            String target = form.target();
            Map<String, String> options = form.options();
            pane.run(
                    "Generating code",
                    monitor -> CodeListing.of(open.path(), text, subject, target, options, monitor),
                    this::show);
        });
    }

    private String show(CodeListing listing) {
        form.offer(listing.subjects(), listing.subject());
        generated = listing.result();
        output = generated.map(finished -> finished.details(Output.class).getFirst());
        if (output.isEmpty()) {
            pane.hint(listing.problem().isPresent() ? "" : "This file has no cell.", () -> {});
            listing.problem().ifPresent(pane::fail);
            return "";
        }
        List<String> names = List.copyOf(output.get().texts().keySet());
        int same = names.indexOf(files.getText());
        files.setItems(names.toArray(String[]::new));
        files.select(Math.max(0, same));
        showFile(same >= 0);
        write.setEnabled(true);
        return output.get().summary();
    }

    private void showFile(boolean keepPlace) {
        output.ifPresent(shown -> code.show(shown.texts().getOrDefault(files.getText(), ""), keepPlace));
    }

    /** Writes all files of the output, and asks before it replaces any. */
    public void writeTo(Path folder) {
        Output shown = output.orElseThrow();
        JobResult finished = generated.orElseThrow();
        List<String> existing = shown.fileNames().stream()
                .filter(name -> Files.exists(folder.resolve(name)))
                .toList();
        if (existing.isEmpty()
                || MessageDialog.openConfirm(
                        getSite().getShell(),
                        "Write Generated Files",
                        Widgets.escapeMnemonics("Replace " + String.join(", ", existing) + " in " + folder + "?"))) {
            Task.start(
                    "Write Generated Files",
                    monitor -> {
                        finished.write(GenerateRequest.OUTPUT, folder, monitor);
                        return folder;
                    },
                    (Path written) -> {
                        if (!pane.isDisposed()) {
                            pane.updateSummary("Wrote " + String.join(", ", shown.fileNames()) + " to " + folder + ".");
                        }
                    });
        }
    }

    @Override
    public void setFocus() {
        pane.setFocus();
    }
}
