package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.live.Readout;
import org.cellwright.ui.internal.parts.Exports;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swtchart.Chart;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.ITextEditor;

/** Operates the workbench through its widgets, as a user does. Tests run on the UI thread. */
final class Driver {
    /** Shortened after the first timeout, so that a fault which stops every test does not delay the build for an hour. */
    private static int timeoutSeconds = Integer.getInteger("cellwright.test.timeout", 60);

    private Driver() {}

    static IWorkbenchWindow window() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    }

    static IWorkbenchPage page() {
        return window().getActivePage();
    }

    /** Lets the workbench run until a condition holds. */
    static void await(String what, BooleanSupplier condition) {
        Display display = Display.getCurrent();
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(timeoutSeconds)) {
                timeoutSeconds = 4;
                fail("gave up waiting for " + what + ", with this on the screen: " + texts(window().getShell()));
            }
            if (!display.readAndDispatch()) {
                display.timerExec(10, () -> {});
                display.sleep();
            }
        }
    }

    /** Lets the workbench run until no job is left, and their results are shown. */
    static void settle() {
        for (int quietRounds = 0; quietRounds < 2; ) {
            boolean busy = !idle();
            await("the jobs to end", Driver::idle);
            AtomicBoolean passed = new AtomicBoolean();
            Display.getCurrent().timerExec(20, () -> Display.getCurrent().asyncExec(() -> passed.set(true)));
            await("the events in the queue", passed::get);
            quietRounds = busy || !idle() ? 0 : quietRounds + 1;
        }
    }

    private static boolean idle() {
        return Job.getJobManager().find(Task.FAMILY).length == 0;
    }

    /** The visible controls of a type. */
    static <T extends Control> List<T> all(Control root, Class<T> type) {
        List<T> found = new ArrayList<>();
        if (root.getVisible() && type.isInstance(root)) {
            found.add(type.cast(root));
        }
        if (root.getVisible() && root instanceof Composite parent) {
            Arrays.stream(parent.getChildren()).forEach(child -> found.addAll(all(child, type)));
        }
        return found;
    }

    static <T extends Control> T find(Control root, Class<T> type, Predicate<T> wanted) {
        await("a " + type.getSimpleName(), () -> all(root, type).stream().anyMatch(wanted));
        return all(root, type).stream().filter(wanted).findFirst().orElseThrow();
    }

    static <T extends Control> T find(Control root, Class<T> type) {
        return find(root, type, control -> true);
    }

    /** The control that comes after a label. */
    static Control field(Control root, String label) {
        Label before =
                find(root, Label.class, each -> each.getText().replace("&", "").equals(label));
        List<Control> siblings = List.of(before.getParent().getChildren());
        return siblings.get(siblings.indexOf(before) + 1);
    }

    /** Types into a field or picks from it, and presses Enter. */
    static void enter(Control root, String label, String text) {
        Control field = field(root, label);
        if (field instanceof Combo combo) {
            combo.setText(text);
        } else if (field instanceof Button box) {
            box.setSelection(Boolean.parseBoolean(text));
        } else {
            ((Text) field).setText(text);
        }
        field.notifyListeners(SWT.DefaultSelection, new Event());
        settle();
    }

    static void press(Control root, String button) {
        Button found =
                find(root, Button.class, each -> each.getText().replace("&", "").equals(button) && each.isEnabled());
        if ((found.getStyle() & (SWT.CHECK | SWT.RADIO)) != 0) {
            found.setSelection((found.getStyle() & SWT.RADIO) != 0 || !found.getSelection());
        }
        found.notifyListeners(SWT.Selection, new Event());
    }

    /** Clicks the link whose text contains some words. */
    static void follow(Control root, String words) {
        find(root, Link.class, link -> link.getText().contains(words)).notifyListeners(SWT.Selection, new Event());
    }

    static void mouse(Control control, int type, int x, int y) {
        Event event = new Event();
        event.button = 1;
        event.count = 1;
        event.x = x;
        event.y = y;
        control.notifyListeners(type, event);
    }

    /** Drags with Shift from one fraction of a chart's width to another. */
    static void selectRange(Control view, double from, double to) {
        Control area = find(view, Chart.class).getPlotArea().getControl();
        Event press = new Event();
        press.button = 1;
        press.stateMask = SWT.SHIFT;
        press.x = (int) (from * area.getSize().x);
        area.notifyListeners(SWT.MouseDown, press);
        mouse(area, SWT.MouseMove, (int) (to * area.getSize().x), 10);
        mouse(area, SWT.MouseUp, (int) (to * area.getSize().x), 10);
    }

    /** The texts of the visible labels, links and buttons. */
    static String texts(Control root) {
        return all(root, Control.class).stream()
                .map(Driver::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static String text(Control control) {
        return switch (control) {
            case Label label -> label.getText();
            case CLabel line -> line.getText();
            case Link link -> link.getText();
            case Button button -> button.getText();
            case Readout readout -> readout.text();
            default -> "";
        };
    }

    static void awaitText(Control root, String text) {
        await("the text '" + text + "'", () -> texts(root).contains(text));
    }

    static Shell dialog(String title) {
        Supplier<Optional<Shell>> open =
                () -> Arrays.stream(Display.getCurrent().getShells())
                        .filter(shell -> shell.isVisible() && shell.getText().equals(title))
                        .findFirst();
        await("the dialog " + title, () -> open.get().isPresent());
        return open.get().orElseThrow();
    }

    /** The widgets of a view, which is brought to the front. */
    static Composite view(String id) {
        return Opener.show(id, IViewPart.class).getSite().getService(Composite.class);
    }

    static ITextEditor edit(Path file) {
        Opener.open(file);
        return editorOf(file);
    }

    static ITextEditor editorOf(Path file) {
        await("an editor on " + file, () -> CellEditors.current()
                .filter(editor -> editor.path().equals(file))
                .isPresent());
        settle();
        return CellEditors.current().orElseThrow().part();
    }

    static IDocument document(ITextEditor editor) {
        return editor.getDocumentProvider().getDocument(editor.getEditorInput());
    }

    static void replace(ITextEditor editor, String old, String text) throws BadLocationException {
        document(editor).replace(document(editor).get().indexOf(old), old.length(), text);
    }

    /** The actions in the toolbar of a view. */
    static Stream<IAction> actions(String view) {
        return Arrays.stream(Opener.show(view, IViewPart.class)
                        .getViewSite()
                        .getActionBars()
                        .getToolBarManager()
                        .getItems())
                .filter(ActionContributionItem.class::isInstance)
                .map(item -> ((ActionContributionItem) item).getAction());
    }

    static IAction action(String view, String text) {
        return actions(view)
                .filter(action -> action.getText().equals(text))
                .findFirst()
                .orElseThrow();
    }

    static void export(String view, Path file) {
        ((Exports) action(view, "Export")).to(file);
        settle();
    }

    /** The items of a menu, as they are once it has been opened. */
    static List<MenuItem> items(Menu menu) {
        menu.notifyListeners(SWT.Show, new Event());
        return Arrays.stream(menu.getItems())
                .filter(item -> (item.getStyle() & SWT.SEPARATOR) == 0)
                .toList();
    }

    static String label(MenuItem item) {
        return item.getText().replace("&", "").replaceAll("\t.*", "");
    }

    static Menu menu(String name) {
        return item(window().getShell().getMenuBar(), name).getMenu();
    }

    static void choose(String menu, String label) {
        Menu opened = menu(menu);
        MenuItem item = item(opened, label);
        opened.notifyListeners(SWT.Hide, new Event());
        item.notifyListeners(SWT.Selection, new Event());
    }

    private static MenuItem item(Menu menu, String label) {
        return items(menu).stream()
                .filter(item -> label(item).equals(label))
                .findFirst()
                .orElseThrow();
    }
}
