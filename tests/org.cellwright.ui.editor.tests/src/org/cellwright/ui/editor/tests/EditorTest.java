package org.cellwright.ui.editor.tests;

import static org.cellwright.ui.editor.tests.OpenEditor.await;
import static org.cellwright.ui.editor.tests.OpenEditor.page;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.contentassist.ContentAssistEvent;
import org.eclipse.jface.text.contentassist.ICompletionListener;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.source.ISourceViewerExtension4;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditorTest {
    private static final String SMALL = """
            cell Small {
                capacity = 1.8 Ah
                circuit ocv + R0
                ocv = (3.2 + soc) V
                R0 = 201 mOhm // <tabs> & leads
            }

            estimator Filter = ekf(Small) {
            }
            """;
    private static final String AGED = "import \"small.cell\"\ncell Aged extends Small { R0 = 1 Ohm }\n";

    private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("cells");

    @TempDir
    Path outside;

    @BeforeEach
    void makeProject() throws CoreException {
        PlatformUI.getWorkbench().showPerspective("org.cellwright.ui.modelling", page().getWorkbenchWindow());
        project.create(null);
        project.open(null);
    }

    @AfterEach
    void theErrorLogStaysEmpty() throws Exception {
        page().closeAllEditors(false);
        await("the problems to go with their editors", () -> problems().isEmpty());
        project.delete(true, null);
        Path log = Platform.getLogFileLocation().toPath();
        assertEquals("", Files.exists(log) ? Files.readString(log) : "");
    }

    @Test
    void anErrorIsMarkedAsItIsTypedAndAQuickFixCorrectsIt() throws Exception {
        OpenEditor small = OpenEditor.open(file("small.cell", SMALL));
        small.after("+ so").type("k");
        await("the mark", () -> small.errors().equals(List.of("sokc")));
        assertEquals(List.of("unknown name 'sokc'. Did you mean 'soc'?"), problems());
        page().showView(IPageLayout.ID_PROBLEM_VIEW, null, IWorkbenchPage.VIEW_VISIBLE);
        await("the Problems view", () -> treeItems()
                .anyMatch(item ->
                        item.getText().startsWith("Errors (1") || item.getText().startsWith("unknown name")));
        small.press("M1+1");
        OpenEditor.choose("Change to soc");
        assertEquals(SMALL, small.text());
        await("the mark to go", () -> small.errors().isEmpty() && problems().isEmpty());
    }

    @Test
    void aFileOutsideTheWorkspaceIsCheckedToo() throws Exception {
        Files.writeString(outside.resolve("small.cell"), SMALL);
        OpenEditor aged =
                OpenEditor.open(Files.writeString(outside.resolve("aged.cell"), AGED.replace("1 Ohm", "-1 Ohm")));
        await("the mark", () -> aged.errors().equals(List.of("-1 Ohm")));
        assertEquals(List.of("R0 must be positive, but is -1 Ohm. Give it a value above zero."), problems());
        aged.after("extends Sm").press("F3");
        await("the other file", () -> page().getActiveEditor().getTitle().equals("small.cell"));
        assertEquals("Small", new OpenEditor((ITextEditor) page().getActiveEditor()).selected());
    }

    @Test
    void anUnsavedChangeReachesTheFilesThatImportIt() throws Exception {
        OpenEditor small = OpenEditor.open(file("small.cell", SMALL));
        OpenEditor aged = OpenEditor.open(file("aged.cell", AGED));
        small.after("cell Small").type("er");
        await("the mark in the importer", () -> aged.errors().equals(List.of("Small")));
    }

    @Test
    void anOptionIsCompleted() throws Exception {
        OpenEditor small = OpenEditor.open(file("small.cell", SMALL));
        small.after("ekf(Small) {").type("\n");
        small.type("voltage_n");
        small.press("M1+Space");
        OpenEditor.choose("voltage_noise");
        assertEquals(SMALL.replace("ekf(Small) {", "ekf(Small) {\n    voltage_noise = "), small.text());
    }

    @Test
    void noListStaysOpenAfterALineThatWasTypedQuickly() throws Exception {
        OpenEditor small =
                OpenEditor.open(file("small.cell", SMALL + "import \"a.cel")).after("a.cel");
        AtomicBoolean started = new AtomicBoolean();
        AtomicBoolean ended = new AtomicBoolean();
        ((ISourceViewerExtension4) small.viewer())
                .getContentAssistantFacade()
                .addCompletionListener(new ICompletionListener() {
                    @Override
                    public void assistSessionStarted(ContentAssistEvent event) {
                        started.set(true);
                    }

                    @Override
                    public void assistSessionEnded(ContentAssistEvent event) {
                        ended.set(true);
                    }

                    @Override
                    public void selectionChanged(ICompletionProposal proposal, boolean smartToggle) {}
                });

        small.key('l');
        small.type("\"");
        await("the list to open", started::get);
        small.key(SWT.CR);

        await("the list to close", ended::get);
        assertEquals(SMALL + "import \"a.cell\"\n", small.text());
    }

    @Test
    void enterTakesAnEntryThatWasBegun() throws Exception {
        OpenEditor small = OpenEditor.open(file("small.cell", SMALL + "microg"));
        small.after("microg").key('r');
        await("the list", () -> OpenEditor.visible(Table.class)
                .flatMap(list -> Arrays.stream(list.getSelection()))
                .anyMatch(item -> item.getText().startsWith("microgrid")));
        small.key(SWT.CR);
        assertEquals(SMALL + "microgrid", small.text().stripTrailing());
    }

    @Test
    void quickFixesDefineAnElementAndAddAUnit() throws Exception {
        OpenEditor small = OpenEditor.open(
                file("small.cell", SMALL.replace("+ R0", "+ R0 + Rtab").replace(" Ah", "")));
        await("the marks", () -> small.errors().size() == 2);
        small.after("Rtab").press("M1+1");
        OpenEditor.choose("Define Rtab as a resistor");
        await(
                "one mark",
                () -> small.errors().equals(List.of("1.8")) && problems().size() == 1);
        small.after("1.8").press("M1+1");
        OpenEditor.choose("Add the unit Ah");
        assertEquals(SMALL.replace("+ R0", "+ R0 + Rtab").replace("leads", "leads\n    Rtab = 10 mOhm"), small.text());
    }

    @Test
    void aNameIsRenamedInEveryFile() throws Exception {
        file("aged.cell", AGED);
        OpenEditor small = OpenEditor.open(file("small.cell", SMALL));
        OpenEditor.onDialog("Rename", dialog -> OpenEditor.withChildren(dialog)
                .filter(Text.class::isInstance)
                .map(Text.class::cast)
                .findFirst()
                .orElseThrow()
                .setText("Rs"));
        small.after("ocv + R").press("F2");
        await("the new name", () -> small.text().equals(SMALL.replace("R0", "Rs")));
        assertEquals(
                AGED.replace("R0", "Rs"),
                new OpenEditor((ITextEditor) page().findEditor(new FileEditorInput(project.getFile("aged.cell"))))
                        .text());
    }

    @Test
    void referencesAreListedAndOpened() throws Exception {
        file("aged.cell", AGED);
        OpenEditor small = OpenEditor.open(file("small.cell", SMALL));
        small.after("ocv + R").press("M1+M2+G");
        Supplier<Optional<Table>> list = () -> OpenEditor.visible(Table.class)
                .filter(table -> table.getItemCount() == 3)
                .findFirst();
        await("the list", () -> list.get().isPresent());
        assertEquals(
                List.of(
                        "aged.cell:2   cell Aged extends Small { R0 = 1 Ohm }",
                        "small.cell:3   circuit ocv + R0",
                        "small.cell:5   R0 = 201 mOhm // <tabs> & leads"),
                Arrays.stream(list.get().orElseThrow().getItems())
                        .map(TableItem::getText)
                        .toList());
        OpenEditor aged = OpenEditor.open(project.getFile("aged.cell"));
        aged.after("").type("// The place moves.\n");
        page().activate(small.editor());
        OpenEditor.choose("aged.cell:2");
        await("the first place", () -> page().getActiveEditor() == aged.editor());
        assertEquals("R0", new OpenEditor((ITextEditor) page().getActiveEditor()).selected());
    }

    @Test
    void formattingAndCommentingAreEachOneStepToUndo() throws Exception {
        String untidy = SMALL.replace("    ", "").replace(" = ", "=");
        OpenEditor small = OpenEditor.open(file("small.cell", untidy));
        small.press("M1+M2+F");
        await("the layout", () -> small.text().equals(SMALL));
        small.after("1.8").press("M1+/");
        assertEquals(SMALL.replace("capacity", "// capacity"), small.text());
        small.press("M1+/");
        assertEquals(SMALL, small.text());
        for (int step = 0; step < 3; step++) {
            small.viewer().getTextOperationTarget().doOperation(ITextOperationTarget.UNDO);
        }
        assertEquals(untidy, small.text());
    }

    @Test
    void aRefusalSaysWhy() throws Exception {
        OpenEditor broken = OpenEditor.open(file("broken.cell", "cell   A {"));
        List<String> said = new ArrayList<>();
        OpenEditor.onDialog("Format", dialog -> OpenEditor.withChildren(dialog)
                .filter(Label.class::isInstance)
                .forEach(label -> said.add(((Label) label).getText())));
        broken.press("M1+M2+F");
        await("the dialog", () -> !said.isEmpty());
        assertTrue(
                said.contains("Not done, because line 1: this '{' is never closed.\n\nAdd the missing '}'."),
                said.toString());
    }

    @Test
    void theOutlineListsTheFileAndLeadsToItsLines() throws Exception {
        OpenEditor small = OpenEditor.open(file("small.cell", SMALL));
        page().showView(IPageLayout.ID_OUTLINE, null, IWorkbenchPage.VIEW_VISIBLE);
        Supplier<Optional<TreeItem>> resistor = () -> treeItems()
                .filter(item -> item.getText().equals("R0  201 mOhm"))
                .findFirst();
        await("the outline", () -> resistor.get().isPresent());
        Event click = new Event();
        click.item = resistor.get().orElseThrow();
        resistor.get().orElseThrow().getParent().notifyListeners(SWT.Selection, click);
        assertEquals(new Point(SMALL.indexOf("R0 ="), 2), small.viewer().getSelectedRange());
    }

    @Test
    void coloursStandOutOnLightAndOnDark() throws Exception {
        StyledText widget = OpenEditor.open(file("small.cell", SMALL + "data D = \"d.csv\""))
                .viewer()
                .getTextWidget();
        for (Color background : List.of(new Color(255, 255, 255), new Color(47, 47, 47))) {
            widget.setBackground(background);
            await("six readable colours on " + background, () -> {
                widget.redraw();
                List<Color> colours = Arrays.stream(widget.getStyleRanges())
                        .flatMap(range -> Stream.ofNullable(range.foreground))
                        .distinct()
                        .toList();
                return colours.size() == 6 && colours.stream().allMatch(colour -> contrast(colour, background) >= 4.5);
            });
        }
    }

    @Test
    void theCommandsAreInTheEditMenuAndTheContextMenu() throws Exception {
        OpenEditor small = OpenEditor.open(file("small.cell", SMALL));
        Menu edit = Arrays.stream(
                        small.editor().getSite().getShell().getMenuBar().getItems())
                .filter(item -> item.getText().equals("&Edit"))
                .findFirst()
                .orElseThrow()
                .getMenu();
        for (Menu menu : List.of(edit, small.viewer().getTextWidget().getMenu())) {
            menu.notifyListeners(SWT.Show, new Event());
            List<String> labels = Arrays.stream(menu.getItems())
                    .map(item -> item.getText().replace("&", "").replaceAll("\t.*", ""))
                    .toList();
            menu.notifyListeners(SWT.Hide, new Event());
            assertTrue(
                    labels.containsAll(List.of("Go to Definition", "Rename...", "Format", "Quick Fix")),
                    labels.toString());
        }
    }

    private IFile file(String name, String text) throws CoreException {
        IFile file = project.getFile(name);
        file.create(text.getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
        return file;
    }

    private static List<String> problems() {
        try {
            return Arrays.stream(ResourcesPlugin.getWorkspace()
                            .getRoot()
                            .findMarkers("org.cellwright.ui.editor.problem", true, IResource.DEPTH_INFINITE))
                    .map(marker -> marker.getAttribute(IMarker.MESSAGE, ""))
                    .toList();
        } catch (CoreException e) {
            throw new AssertionError(e);
        }
    }

    private static Stream<TreeItem> treeItems() {
        return OpenEditor.visible(Tree.class)
                .flatMap(tree -> Arrays.stream(tree.getItems()))
                .flatMap(item -> Stream.concat(Stream.of(item), Arrays.stream(item.getItems())));
    }

    /** As WCAG 2 defines it. */
    private static double contrast(Color one, Color other) {
        return (Math.max(luminance(one), luminance(other)) + 0.05)
                / (Math.min(luminance(one), luminance(other)) + 0.05);
    }

    private static double luminance(Color colour) {
        DoubleUnaryOperator linear =
                level -> level <= 10 ? level / 255 / 12.92 : Math.pow((level / 255 + 0.055) / 1.055, 2.4);
        return 0.2126 * linear.applyAsDouble(colour.getRed())
                + 0.7152 * linear.applyAsDouble(colour.getGreen())
                + 0.0722 * linear.applyAsDouble(colour.getBlue());
    }
}
