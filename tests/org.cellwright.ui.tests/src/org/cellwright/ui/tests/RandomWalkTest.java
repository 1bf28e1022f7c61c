package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

/** Takes random steps through the commands, views and themes. The error log must stay empty, as after every test. */
class RandomWalkTest extends WorkbenchCase {
    private static final int STEPS = Integer.getInteger("cellwright.test.steps", 24);

    private final Random random = new Random(Long.getLong("cellwright.test.seed", 1));

    private <T> Optional<T> pick(List<T> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(items.get(random.nextInt(items.size())));
    }

    /** Leaves out the entries that open a dialog which blocks the test. */
    private void chooseFrom(String menu) {
        pick(Driver.items(Driver.menu(menu)).stream()
                        .map(Driver::label)
                        .filter(label -> menu.equals("Jobs") || !label.endsWith("..."))
                        .toList())
                .ifPresent(label -> Driver.choose(menu, label));
        Stream.of(Driver.window().getShell().getShells()).forEach(Shell::close);
    }

    private void clickInTable() {
        pick(Driver.all(Driver.window().getShell(), Table.class))
                .ifPresent(table -> pick(List.of(table.getItems())).ifPresent(row -> {
                    table.setFocus();
                    table.setSelection(row);
                    Event click = new Event();
                    click.item = row;
                    table.notifyListeners(SWT.Selection, click);
                }));
    }

    private void editAndSave() {
        CellEditors.current().ifPresent(editor -> {
            editor.document()
                    .orElseThrow()
                    .set(random.nextInt(4) == 0 ? CELL.substring(0, random.nextInt(CELL.length())) : CELL + " ");
            editor.save();
        });
    }

    @Test
    void theWorkbenchStillComparesAfterARandomWalk() {
        ITextEditor editor = Driver.edit(cell);
        compare();
        List<Runnable> steps = List.of(
                () -> chooseFrom("View"),
                () -> chooseFrom("View"),
                () -> chooseFrom("Run"),
                () -> chooseFrom("Jobs"),
                this::clickInTable,
                this::editAndSave,
                () -> Opener.open(log),
                () -> pick(List.of(Driver.page().getViewReferences())).ifPresent(Driver.page()::hideView));

        for (int step = 0; step < STEPS; step++) {
            pick(steps).orElseThrow().run();
            // Half of the steps do not wait for the work of the step before.
            if (random.nextBoolean()) {
                Driver.settle();
            }
        }

        Driver.choose("View", "Light Theme");
        Driver.page().resetPerspective();
        Driver.document(editor).set(CELL);
        Driver.page().activate(editor);
        Composite view = compare();
        chooseInput(view, "study Starts");
        assertEquals(0.9, trace(view, "reference_soc").y(0), 1e-9);
    }
}
