package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.generate.GeneratedCodeView;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GeneratedCodeViewTest extends WorkbenchCase {
    private Composite view;

    private String code() {
        return Driver.find(view, StyledText.class).getText();
    }

    private void pick(String label, String item) {
        Combo list = (Combo) Driver.field(view, label);
        list.select(list.indexOf(item));
        list.notifyListeners(SWT.Selection, new Event());
        Driver.settle();
    }

    @AfterEach
    void hide() {
        Driver.page().hideView(Driver.page().findView(GeneratedCodeView.ID));
    }

    @Test
    void followsTheTextAndTheFieldsAndWritesWhatItShows() throws BadLocationException, IOException {
        ITextEditor editor = Driver.edit(cell);
        view = Driver.view(GeneratedCodeView.ID);
        Driver.await("the C of the first estimator", () -> code().contains("Counter = coulomb(Linear)"));
        pick("From", "Filter");
        pick("Precision", "float");
        Driver.replace(editor, "100 mOhm", "125 mOhm");
        Driver.await("the new resistance", () -> code().contains("0.125f"));

        Driver.enter(view, "Name", "math");
        Driver.awaitText(view, "cannot be called 'math'");
        Driver.enter(view, "Name", "gauge");
        pick("Target", "java");
        assertTrue(code().contains("class Gauge") && code().contains("0.125f"), code());
        ((GeneratedCodeView) Driver.page().findView(GeneratedCodeView.ID)).writeTo(folder);
        Driver.settle();
        assertEquals(code(), Files.readString(folder.resolve("Gauge.java")));

        Driver.replace(editor, "125 mOhm", "125 mOhm +");
        Driver.awaitText(view, "out of date");
    }

    @Test
    void catchesUpWhenItIsShownAgain() throws IOException {
        Driver.edit(cell);
        view = Driver.view(GeneratedCodeView.ID);
        Driver.await("the first file's code", () -> code().contains("Counter"));
        Driver.view(DataView.ID);
        Driver.edit(Files.writeString(folder.resolve("other.cell"), CELL.replace("Counter", "Tally")));
        Driver.view(GeneratedCodeView.ID);
        Driver.await("the other file's code", () -> code().contains("Tally"));
    }
}
