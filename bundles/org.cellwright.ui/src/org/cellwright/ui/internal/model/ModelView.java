package org.cellwright.ui.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.api.CheckRequest;
import org.cellwright.api.EquationsRequest;
import org.cellwright.api.ImpedanceRequest;
import org.cellwright.api.JobResult;
import org.cellwright.api.Request;
import org.cellwright.core.AtomicFile;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Cell;
import org.cellwright.model.Parameter;
import org.cellwright.model.Project;
import org.cellwright.report.internal.schematic.Schematic;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.chart.ImpedanceCanvas;
import org.cellwright.ui.internal.files.CellEditor;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.EditListener;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Exports;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.TaskMonitor;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.part.ViewPart;

/** The circuit, equations, curves and impedance of the cell under the editor's cursor, kept up with the text as it is typed. */
public final class ModelView extends ViewPart {
    public static final String ID = "org.cellwright.ui.model";

    private static final int TYPING_PAUSE_MILLIS = 300;

    private record ParsedModel(String text, LoadedFile file, Optional<CellPresentation> portrait) {}

    private final Runnable read = this::read;
    private final ISelectionChangedListener onMove = event -> followCaret();
    private final IDocumentListener onEdit = new EditListener(() -> {
        this.matchesText = false;
        Display.getCurrent().timerExec(TYPING_PAUSE_MILLIS, read);
    });

    private WorkPane pane;

    private SchematicCanvas schematic;
    private EquationsText equations;
    private CurvesPane curves;
    private ImpedancePane impedance;
    private final StackLayout stack = new StackLayout();
    private final List<Action> pageButtons = new ArrayList<>();
    private String presentedText = "";
    private boolean hasErrors;
    private Optional<CellEditor> editor = Optional.empty();
    private Optional<CellPresentation> presentation = Optional.empty();
    private Runnable detach = () -> {};
    /** Whether the presentation's offsets are those of the editor's text. */
    private boolean matchesText;

    @Override
    public void createPartControl(Composite parent) {
        pane = new WorkPane(Widgets.page(parent), Opener::reveal);
        Composite pages = new Composite(pane.content(), SWT.NONE);
        pages.setLayout(stack);
        schematic = new SchematicCanvas(pages, this::reveal);
        equations = new EquationsText(pages, this::copyLatex);
        curves = new CurvesPane(pages);
        impedance = new ImpedancePane(pages);
        addPage("Circuit", "model", schematic.getParent(), Optional.empty());
        addPage("Equations", "equations", equations.control(), Optional.empty());
        addPage("Curves", "curves", curves, Optional.empty());
        addPage("Nyquist", "nyquist", impedance.control(), Optional.of(ImpedanceCanvas.Layout.NYQUIST));
        addPage("Bode", "bode", impedance.control(), Optional.of(ImpedanceCanvas.Layout.BODE));
        getViewSite().getActionBars().getToolBarManager().add(new Separator());

        new Exports(getViewSite(), this::exportSubject)
                .offer("Schematic as SVG", "svg", this::svg)
                .offer("Model Graph as XMI", "xmi", this::xmi)
                .offer("Curve as CSV", "csv", () -> ChartTools.csv(curves.chart()))
                .offer("Equations as LaTeX", "tex", EquationsRequest.OUTPUT, this::latex)
                .offer("Impedance as CSV", "csv", ImpedanceRequest.OUTPUT, impedance::job)
                .offer("Impedance Plots as HTML", "html", ImpedanceRequest.REPORT, impedance::job);

        CellEditors.follow(getSite(), pane, this::attach);
        // What this file imports may have changed.
        CellEditors.onSave(
                pane, saved -> editor.filter(open -> !open.path().equals(saved)).ifPresent(open -> read()));
        pane.addListener(SWT.Dispose, event -> detach.run());
        attach();
    }

    private void addPage(String name, String icon, Control page, Optional<ImpedanceCanvas.Layout> plots) {
        Action button = new Action(name, IAction.AS_RADIO_BUTTON) {
            @Override
            public void run() {
                if (isChecked()) {
                    stack.topControl = page;
                    page.getParent().layout();
                    impedance.setPlots(plots);
                    updateStatusLine();
                }
            }
        };
        button.setChecked(stack.topControl == null);
        button.run();
        button.setImageDescriptor(Widgets.icon(icon));
        pageButtons.add(button);
        getViewSite().getActionBars().getToolBarManager().add(Widgets.withText(button));
    }

    /** The impedance has a status line of its own, which does not know of errors in the text. */
    private void updateStatusLine() {
        pane.setStatusShown(hasErrors || stack.topControl != impedance.control());
    }

    /** Turns to the Nyquist page, with these measured spectra. */
    public void showSpectra(List<Path> files) {
        impedance.setSpectra(files);
        for (Action button : pageButtons) {
            button.setChecked(button.getText().equals("Nyquist"));
            button.run();
        }
    }

    private Function<TaskMonitor, JobResult> latex() {
        return new EquationsRequest(editor.orElseThrow().path())
                .set(Request.FILE_TEXT, presentedText)
                .set(Request.CELL, presentation.orElseThrow().cell().getName())
                .set(EquationsRequest.FORMAT, "latex")::run;
    }

    private void copyLatex() {
        Task.start("Copy as LaTeX", latex(), (JobResult result) -> {
            Clipboard clipboard = new Clipboard(Display.getCurrent());
            clipboard.setContents(new Object[] {result.text()}, new Transfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
            getViewSite().getActionBars().getStatusLineManager().setMessage("Copied the equations as LaTeX.");
        });
    }

    private void attach() {
        detach.run();
        detach = () -> {};
        editor = CellEditors.current().filter(open -> open.document().isPresent());
        presentation = Optional.empty();
        matchesText = false;
        pane.hint("Open a .cell file to see its circuit, equations, curves and impedance.", () -> {});
        editor.ifPresent(open -> {
            IDocument text = open.document().orElseThrow();
            text.addDocumentListener(onEdit);
            IPostSelectionProvider cursor = (IPostSelectionProvider) open.part().getSelectionProvider();
            cursor.addPostSelectionChangedListener(onMove);
            detach = () -> {
                text.removeDocumentListener(onEdit);
                cursor.removePostSelectionChangedListener(onMove);
                Display.getCurrent().timerExec(-1, read);
            };
            read();
        });
    }

    private void read() {
        editor.filter(open -> open.document().isPresent()).ifPresent(open -> {
            String text = open.text().orElseThrow();
            Caret caret = new Caret(open.path(), open.caret());
            String shown = presentation.map(last -> last.cell().getName()).orElse("");
            pane.run(
                    "Reading the model",
                    progress -> {
                        LoadedFile file = CellFiles.parse(text, open.path());
                        return new ParsedModel(
                                text,
                                file,
                                file.hasErrors()
                                        ? Optional.empty()
                                        : caret.cell(file.project(), shown).map(CellPresentation::of));
                    },
                    this::show);
        });
    }

    private String show(ParsedModel parsed) {
        hasErrors = parsed.file().hasErrors();
        updateStatusLine();
        if (parsed.file().hasErrors() && presentation.isPresent()) {
            return "The text has errors. This is " + presentation.get().cell().getName() + " as it was before them.";
        }
        presentation = parsed.portrait();
        if (presentation.isEmpty()) {
            pane.hint(
                    parsed.file().hasErrors()
                            ? "The circuit appears here once the file has no errors."
                            : "This file has no cell.",
                    () -> {});
            return "";
        }
        CellPresentation shown = presentation.get();
        schematic.setSchematic(shown.schematic());
        equations.show(shown.equations());
        curves.show(shown.plots());
        presentedText = parsed.text();
        impedance.setCell(
                editor.orElseThrow().path(), presentedText, shown.cell().getName());
        matchesText = editor.flatMap(CellEditor::text).equals(Optional.of(parsed.text()));
        pane.getDisplay().asyncExec(this::followCaret);
        return shown.cell().getName() + ": " + Schematic.CONDITIONS;
    }

    private void followCaret() {
        if (!matchesText || editor.isEmpty() || presentation.isEmpty() || pane.isDisposed()) {
            return;
        }
        Caret caret = new Caret(editor.get().path(), editor.get().caret());
        Cell shown = presentation.get().cell();
        if (caret.cell((Project) shown.eContainer(), shown.getName()).orElse(shown) != shown) {
            matchesText = false;
            read();
            return;
        }
        String parameter =
                caret.parameter(presentation.get()).map(Parameter::getName).orElse("");
        schematic.highlight(parameter);
        curves.follow(caret, parameter);
    }

    /** A parameter that comes from the library is in no file, so the cell that inherits it is shown instead. */
    private void reveal(Schematic.Symbol symbol) {
        Stream.of(symbol.definition(), presentation.orElseThrow().cell().getOrigin())
                .filter(origin -> origin != null && Opener.fileOf(origin).isPresent())
                .findFirst()
                .ifPresent(Opener::reveal);
    }

    private Optional<Exports.Subject> exportSubject() {
        return presentation.flatMap(shown ->
                editor.map(open -> new Exports.Subject(shown.cell().getName(), new CheckRequest(open.path())::run)));
    }

    private Exports.Content svg() {
        Schematic shown = presentation.orElseThrow().schematic();
        return (file, monitor) -> AtomicFile.writeText(file, shown.toSvg());
    }

    private Exports.Content xmi() {
        EObject project = presentation.orElseThrow().cell().eContainer();
        return (file, monitor) -> {
            Resource resource = new XMIResourceImpl();
            resource.getContents().add(EcoreUtil.copy(project));
            AtomicFile.writeBytes(file, out -> resource.save(out, Map.of(XMLResource.OPTION_ENCODING, "UTF-8")));
        };
    }

    @Override
    public void setFocus() {
        pane.setFocus();
    }
}
