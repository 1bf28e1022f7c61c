package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.testing.Checkout;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.FilesView;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Palette;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.swtchart.Chart;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class WindowTest extends WorkbenchCase {
    private static List<String> labels(Menu menu) {
        return Driver.items(menu).stream().map(Driver::label).toList();
    }

    @Test
    void isAnApplicationOfItsOwnWithShortMenus() {
        Shell shell = Driver.window().getShell();
        Driver.edit(cell);
        assertEquals("Cellwright", shell.getText());
        assertEquals(
                List.of(16, 64),
                Arrays.stream(shell.getImages())
                        .map(image -> image.getBounds().width)
                        .sorted()
                        .toList());
        assertEquals(List.of("File", "Edit", "Run", "Jobs", "View", "Help"), labels(shell.getMenuBar()));
        assertEquals(
                List.of("Compare Estimators", "Simulate Voltage", "Estimate Health", "Cancel Running Work"),
                labels(Driver.menu("Run")));
        assertFalse(labels(Driver.menu("Edit")).contains("To multi-selection"));
        assertEquals(
                17,
                labels(Driver.menu("File")).size(),
                labels(Driver.menu("File")).toString());
    }

    @Test
    void twoClicksLeadFromTheWelcomePageToAComparison() throws IOException {
        Driver.choose("Help", "Welcome");
        Driver.mouse(
                Driver.find(Driver.window().getShell(), Canvas.class, card -> "Run the quick start"
                        .equals(card.getToolTipText())),
                SWT.MouseUp,
                5,
                5);
        Shell wizard = Driver.dialog("New Project");
        Path project = folder.resolve("my project");
        ((Text) Driver.field(wizard, "Create in:")).setText(project.toString());
        Driver.press(wizard, "Finish");

        Figure figure = figure(Driver.window().getShell());
        assertEquals("Reference", figure.panels().getFirst().curves().getFirst().name());
        assertTrue(figure.panels().get(1).curves().size() >= 2);
        assertEquals(
                Files.readString(Checkout.file("examples/quickstart.cell")),
                Files.readString(project.resolve("quickstart.cell")));
        try (Stream<Path> files = Files.walk(project)) {
            assertEquals(
                    List.of(),
                    files.filter(file -> file.getFileName().toString().startsWith("."))
                            .toList());
        }
    }

    @Test
    void aFolderOpensWithItsCellAndCanBeClosedWithoutLosingAFile() throws IOException {
        Files.createDirectory(folder.resolve(".git"));
        Opener.open(folder);
        Driver.editorOf(cell);
        Tree tree = Driver.find(Driver.view(FilesView.ID), Tree.class);
        TreeItem root = tree.getSelection()[0];
        Driver.await("the files", () -> root.getItemCount() >= 2);
        assertEquals(
                List.of("linear.cell", "drive.csv"),
                Arrays.stream(root.getItems()).map(TreeItem::getText).toList());

        Driver.items(tree.getMenu()).getLast().notifyListeners(SWT.Selection, new Event());
        Driver.await("the folder to close", root::isDisposed);
        assertEquals(0, Driver.page().getEditorReferences().length);
        assertEquals(CELL, Files.readString(cell));
    }

    @Test
    void anEditorThatOpensBehindTheWelcomePageComesToTheFront() throws Exception {
        Driver.choose("Help", "Welcome");
        IEditorPart editor = IDE.openEditor(Driver.page(), cell.toUri(), "org.eclipse.ui.DefaultTextEditor", true);
        Driver.await(
                "the modelling perspective",
                () -> Driver.page().getPerspective().getId().equals(Opener.PERSPECTIVE));
        assertSame(editor, Driver.page().getActivePart());
    }

    @Test
    void saveAsCarriesOnInTheCopyAndLeavesTheOriginal() throws Exception {
        Driver.replace(Driver.edit(cell), "1 Ah", "3 Ah");
        Path copy = folder.resolve("copy.cell");
        CellEditors.current().orElseThrow().saveAs(copy);
        Driver.editorOf(copy);
        assertEquals(CELL.replace("1 Ah", "3 Ah"), Files.readString(copy));
        assertEquals(CELL, Files.readString(cell));
        assertEquals(1, Driver.page().getEditorReferences().length);
    }

    @Test
    void aTableThatWasRefilledWithARowPickedSurvivesAChangeOfTheme() {
        Driver.edit(cell);
        Table runs = Driver.find(compare(), Table.class);
        runs.setFocus();
        runs.setSelection(2);
        Event click = new Event();
        click.item = runs.getItem(2);
        runs.notifyListeners(SWT.Selection, click);
        Driver.settle();
        Composite view = compare();

        Driver.choose("View", "Dark Theme");
        Driver.settle();
        Driver.choose("View", "Light Theme");
        Driver.settle();

        assertEquals("Filter", Driver.find(view, Table.class).getSelection()[0].getText());
    }

    @Test
    void chartsFollowTheTheme() {
        Driver.edit(cell);
        Control area = Driver.find(simulate(), Chart.class).getPlotArea().getControl();
        Driver.choose("View", "Dark Theme");
        Driver.settle();
        assertTrue(area.getBackground().getRed() < 64);
        assertTrue(Palette.of(area).foreground().getRed() > 192);
        Driver.choose("View", "Light Theme");
        Driver.settle();
        assertEquals(255, area.getBackground().getRed());
        assertTrue(Palette.of(area).foreground().getRed() < 64);
        Shell shell = Driver.window().getShell();
        Stream.of(Driver.all(shell, Tree.class), Driver.all(shell, ToolBar.class))
                .flatMap(List::stream)
                .forEach(control -> assertTrue(control.getForeground().getRed() < 128, control + " is pale on white"));
    }
}
