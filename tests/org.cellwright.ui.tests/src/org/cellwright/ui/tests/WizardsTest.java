package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.ui.internal.model.ModelView;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

class WizardsTest extends WorkbenchCase {
    @Test
    void aLibraryModelBecomesAFileButNeverReplacesOne() throws IOException {
        Driver.choose("File", "New Cell from the Library...");
        Shell wizard = Driver.dialog("New Cell");
        Text destination = (Text) Driver.field(wizard, "Save as:");
        destination.setText(cell.toString());
        assertFalse(Driver.find(wizard, Button.class, button -> button.getText().contains("Finish"))
                .isEnabled());

        Path file = folder.resolve("mine.cell");
        destination.setText(file.toString());
        Driver.press(wizard, "Finish");
        Driver.editorOf(file);
        assertEquals(Catalog.all(ExtensionPoint.MODELS).getFirst().text(), Files.readString(file));
        Driver.awaitText(Driver.view(ModelView.ID), "values at 50 % SOC");
    }
}
