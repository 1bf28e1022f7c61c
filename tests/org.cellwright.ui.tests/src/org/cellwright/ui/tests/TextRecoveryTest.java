package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.ui.internal.files.TextRecovery;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class TextRecoveryTest extends WorkbenchCase {
    private static final Path COPIES = Platform.getStateLocation(Platform.getBundle("org.cellwright.ui"))
            .append("unsaved")
            .toPath();

    private static List<File> copies() {
        File[] files = COPIES.toFile().listFiles((parent, name) -> name.endsWith(".txt"));
        return files == null ? List.of() : List.of(files);
    }

    /** Edits the cell, and returns a folder with what a crash would leave behind. */
    private Path crashAfterEdit() throws BadLocationException, IOException {
        Driver.await("no copies", () -> copies().isEmpty());
        Driver.replace(Driver.edit(cell), "1 Ah", "3 Ah // \u00b5");
        Driver.await("the copy", () -> copies().size() == 1);
        Path left = Files.createDirectory(folder.resolve("left"));
        Files.copy(
                copies().getFirst().toPath(), left.resolve(copies().getFirst().getName()));
        Driver.page().closeAllEditors(false);
        Driver.await("the copy of a closed editor to be deleted", () -> copies().isEmpty());
        return left;
    }

    @Test
    void unsavedTextComesBackAndItsCopyGoesWhenItIsSaved() throws BadLocationException, IOException {
        try (TextRecovery recovery = new TextRecovery(crashAfterEdit())) {
            recovery.restore();
            Driver.dialog("Unsaved Text").close();
        }

        ITextEditor editor = Driver.editorOf(cell);
        assertEquals(
                CELL.replace("1 Ah", "3 Ah // \u00b5"), Driver.document(editor).get());
        assertTrue(editor.isDirty());
        assertEquals(CELL, Files.readString(cell));
        Driver.await("a copy of the restored text", () -> copies().size() == 1);
        Driver.page().saveEditor(editor, false);
        Driver.await("the copy to be deleted", () -> copies().isEmpty());
    }

    @Test
    void theTextOfADeletedFileIsKeptAndNamed() throws BadLocationException, IOException {
        Path left = crashAfterEdit();
        Files.delete(cell);

        try (TextRecovery recovery = new TextRecovery(left)) {
            recovery.restore();
        }

        Path kept = left.toFile().listFiles()[0].toPath();
        Driver.awaitText(Driver.dialog("Unsaved Text"), kept.getFileName().toString());
        assertTrue(Files.readString(kept).contains("3 Ah"));
    }
}
