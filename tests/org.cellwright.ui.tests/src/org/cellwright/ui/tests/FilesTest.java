package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.language.CellFiles;
import org.cellwright.ui.internal.files.FileKind;
import org.cellwright.ui.internal.files.FilesView;
import org.cellwright.ui.internal.files.LinkedFolders;
import org.cellwright.ui.internal.files.Opener;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest extends WorkbenchCase {
    private static final String USER = "import \"../linear.cell\"\ncell Fine extends Linear { R0 = 900 \u00b5Ohm }\n";
    private static final String SEARCH = "org.eclipse.search.ui.views.SearchView";
    private static final String HISTORY = "org.eclipse.team.ui.GenericHistoryView";

    private Path user;
    private IFolder root;

    @BeforeEach
    void openFolder() throws Exception {
        user = Files.createDirectory(folder.resolve("more")).resolve("fine.cell");
        Files.writeString(user, USER, StandardCharsets.ISO_8859_1);
        Opener.open(folder);
        Driver.editorOf(cell);
        root = (IFolder) LinkedFolders.roots().stream()
                .filter(open -> LinkedFolders.path(open).equals(folder))
                .findFirst()
                .orElseThrow();
    }

    @AfterEach
    void closeFolders() throws CoreException {
        Driver.page().closeAllEditors(false);
        Stream.of(SEARCH, HISTORY).map(Driver.page()::findView).forEach(Driver.page()::hideView);
        for (IResource open : LinkedFolders.roots()) {
            open.delete(IResource.FORCE, null);
        }
    }

    @Test
    void aNewProjectIsFreeOfErrorsAndTakesNewFilesAndFolders(@TempDir Path elsewhere) {
        Path project = elsewhere.resolve("pack");
        Driver.choose("File", "New Project...");
        Shell wizard = Driver.dialog("New Project");
        ((Text) Driver.field(wizard, "Create in:")).setText(project.toString());
        Driver.press(wizard, "Finish");
        Driver.editorOf(project.resolve("pack.cell"));
        assertEquals(
                1,
                CellFiles.load(project.resolve("pack.cell"))
                        .project()
                        .getEstimators()
                        .size());
        Driver.choose("File", "New File...");
        Shell prompt = Driver.dialog("New File");
        Driver.find(prompt, Text.class).setText("pack.cell");
        assertFalse(prompt.getDefaultButton().isEnabled());
        answer("New File", "loads.cell");
        Driver.editorOf(project.resolve("loads.cell"));
        pick(contextMenu(), "New Folder...");
        answer("New Folder", "logs");
        assertTrue(Files.isDirectory(project.resolve("logs")));
    }

    @Test
    void aRenamedFileKeepsItsEditorItsUnsavedTextAndItsImporters() throws Exception {
        Driver.replace(Driver.editorOf(cell), "1 Ah", "3 Ah");
        Driver.choose("File", "Rename...");
        answer("Rename", "my cell.cell");
        ITextEditor editor = Driver.editorOf(folder.resolve("my cell.cell"));
        assertEquals(CELL.replace("1 Ah", "3 Ah"), Driver.document(editor).get());
        assertEquals(CELL.replace("1 Ah", "3 Ah"), Files.readString(folder.resolve("my cell.cell")));
        assertEquals(USER.replace("linear", "my cell"), Files.readString(user));
        undo();
        Driver.await("the old name", () -> Files.exists(cell));
        assertEquals(USER, Files.readString(user));
    }

    @Test
    void aMovedFileKeepsItsOwnPathsAndReplacesNothing() throws Exception {
        select("linear.cell");
        moveToMore();
        Path moved = user.resolveSibling("linear.cell");
        assertEquals(CELL.replace("drive.csv", "../drive.csv"), Files.readString(moved));
        assertEquals(USER.replace("../", ""), Files.readString(user));
        Path rival = Files.writeString(user.resolveSibling("drive.csv"), "other");
        select("drive.csv");
        moveToMore();
        Driver.awaitText(Driver.dialog("Move"), "already exists");
        assertEquals("other", Files.readString(rival));
        assertEquals(CELL.replace("drive.csv", "../drive.csv"), Files.readString(moved));
    }

    @Test
    void deletingNamesWhatNeedsTheFileAndCanBeUndone() throws Exception {
        // Larger than the 1 MB that Eclipse keeps by default.
        byte[] samples = Files.readString(log).repeat(30).getBytes(StandardCharsets.UTF_8);
        Files.write(log, samples);
        select("drive.csv");
        execute("org.eclipse.ui.edit.delete");
        Driver.awaitText(Driver.dialog("Delete"), "Still needed by: linear.cell.");
        Driver.press(Driver.dialog("Delete"), "Delete");
        Driver.settle();
        assertFalse(Files.exists(log));
        undo();
        Driver.await("the log", () -> root.getFile("drive.csv").exists());
        assertArrayEquals(samples, Files.readAllBytes(log));
    }

    @Test
    void deletingAFolderDoesNotFollowItsLinks(@TempDir Path elsewhere) throws Exception {
        Path measured = Files.writeString(elsewhere.resolve("measured.csv"), "1,2,3");
        Files.createSymbolicLink(user.resolveSibling("lab"), elsewhere);
        select("more");
        pick(contextMenu(), "Delete...");
        Driver.awaitText(Driver.dialog("Delete"), "This cannot be undone");
        Driver.press(Driver.dialog("Delete"), "Delete");
        Driver.settle();
        assertFalse(Files.exists(user.getParent()));
        assertTrue(Files.exists(measured));
    }

    @Test
    void aFileIsFoundByPartsOfItsPath() throws CoreException {
        select("more");
        Driver.choose("File", "Go to File...");
        Shell dialog = Driver.dialog("Go to File");
        Driver.find(dialog, Text.class).setText("MORE ine");
        Driver.find(
                dialog,
                Table.class,
                list -> list.getItemCount() == 1
                        && list.getSelectionCount() == 1
                        && list.getItem(0).getText().startsWith("fine"));
        Driver.press(dialog, "OK");
        assertEquals(USER, Driver.document(Driver.editorOf(user)).get());
    }

    @Test
    void aStarIsFoundAsAStarInUnsavedText() throws Exception {
        Driver.replace(Driver.editorOf(cell), "3 + soc", "3 + 1 * soc");
        Files.writeString(folder.resolve("notes.md"), "1 times soc");
        select("notes.md");
        Driver.choose("Edit", "Find in Files...");
        ((Text) Driver.field(Driver.dialog("Find in Files"), "Text:")).setText("1 * soc");
        Driver.press(Driver.dialog("Find in Files"), "Find");
        Composite view = Driver.view(SEARCH);
        Driver.awaitText(view, "- 1 match in");
        Driver.find(view, Tree.class, tree -> items(tree)
                .anyMatch(item -> item.getText().startsWith("linear.cell")));
    }

    @Test
    void twoFilesAreComparedAndEclipsesOtherItemsAreHidden() throws CoreException {
        select("linear.cell", "more/fine.cell");
        Menu menu = contextMenu();
        assertEquals(
                List.of(
                        "Open",
                        "New File...",
                        "New Folder...",
                        "Move...",
                        "Delete...",
                        "Compare With",
                        "Open Folder...",
                        "Refresh"),
                Driver.items(menu).stream()
                        .map(Driver::label)
                        .filter(label -> !label.equals("Replace With"))
                        .toList());
        pick(item(menu, "Compare With").getMenu(), "Each Other");
        Driver.await("both texts", () -> textsOfEditor().containsAll(List.of(CELL, USER)));
    }

    @Test
    void theLocalHistoryHasTheVersionBeforeASave() throws Exception {
        ITextEditor editor = Driver.editorOf(cell);
        Driver.replace(editor, "1 Ah", "3 Ah");
        Driver.page().saveEditor(editor, false);
        Driver.choose("File", "Local History");
        Tree versions = Driver.find(
                Driver.view(HISTORY),
                Tree.class,
                tree -> items(tree).filter(item -> item.getItemCount() == 0).count() == 2);
        Event open = new Event();
        open.item = items(versions).toList().getLast();
        versions.setSelection((TreeItem) open.item);
        versions.notifyListeners(SWT.DefaultSelection, open);
        Driver.await("the earlier text", () -> textsOfEditor().contains(CELL));
    }

    @Test
    void filesOpenAsWhatTheyAre() throws IOException {
        assertEquals(FileKind.MARKUP, FileKind.of(folder.resolve("report.HTML")));
        assertEquals(FileKind.LOG, FileKind.of(Files.copy(log, folder.resolve("channel 3.txt"))));
        assertEquals(FileKind.LOG, FileKind.of(Files.write(folder.resolve("test.001"), new byte[] {'M', 0, 1})));
        for (String name : List.of("notes.txt", "Makefile", "filter.c")) {
            String text = "/* Run 3,\n   at 25 degC */ int n = 2;\n";
            Opener.open(Files.writeString(folder.resolve(name), text));
            Driver.await(
                    name,
                    () -> textsOfEditor().contains(text)
                            && Driver.page().getActiveEditor().getTitle().equals(name));
        }
        Driver.find(
                editorArea(),
                StyledText.class,
                code -> Arrays.stream(code.getStyleRanges())
                                .filter(range -> range.foreground != null)
                                .count()
                        == 3);
    }

    private static Composite editorArea() {
        return Driver.page().getActiveEditor().getSite().getService(Composite.class);
    }

    private static List<String> textsOfEditor() {
        IEditorPart editor = Driver.page().getActiveEditor();
        return editor == null || editorArea() == null
                ? List.of()
                : Driver.all(editorArea(), StyledText.class).stream()
                        .map(StyledText::getText)
                        .toList();
    }

    private static Stream<TreeItem> items(Tree tree) {
        return Arrays.stream(tree.getItems()).flatMap(FilesTest::withChildren);
    }

    private static Stream<TreeItem> withChildren(TreeItem item) {
        return Stream.concat(Stream.of(item), Arrays.stream(item.getItems()).flatMap(FilesTest::withChildren));
    }

    private void select(String... paths) throws CoreException {
        root.refreshLocal(IResource.DEPTH_INFINITE, null);
        FilesView view = Opener.show(FilesView.ID, FilesView.class);
        List<IResource> resources = Arrays.stream(paths).map(root::findMember).toList();
        resources.forEach(view::reveal);
        view.getSite().getSelectionProvider().setSelection(new StructuredSelection(resources));
    }

    private static Menu contextMenu() {
        return Driver.find(Driver.view(FilesView.ID), Tree.class).getMenu();
    }

    private static MenuItem item(Menu menu, String label) {
        return Driver.items(menu).stream()
                .filter(item -> Driver.label(item).equals(label))
                .findFirst()
                .orElseThrow();
    }

    private static void pick(Menu menu, String label) {
        item(menu, label).notifyListeners(SWT.Selection, new Event());
        menu.notifyListeners(SWT.Hide, new Event());
    }

    private static void answer(String title, String name) {
        Shell prompt = Driver.dialog(title);
        Driver.find(prompt, Text.class).setText(name);
        Driver.press(prompt, "OK");
        Driver.settle();
    }

    private void moveToMore() {
        pick(contextMenu(), "Move...");
        Shell prompt = Driver.dialog("Move");
        Tree folders = Driver.find(prompt, Tree.class);
        Event click = new Event();
        click.item = items(folders)
                .filter(item -> root.getFolder("more").equals(item.getData()))
                .findFirst()
                .orElseThrow();
        folders.setSelection((TreeItem) click.item);
        folders.notifyListeners(SWT.Selection, click);
        Driver.press(prompt, "OK");
        Driver.settle();
    }

    private static void undo() throws Exception {
        execute("org.eclipse.ui.edit.undo");
    }

    private static void execute(String command) throws Exception {
        Opener.show(FilesView.ID, FilesView.class)
                .getSite()
                .getService(IHandlerService.class)
                .executeCommand(command, null);
    }
}
