package org.cellwright.ui.internal.workspace;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.core.resources.IContainer;
import org.eclipse.jface.dialogs.InputDialog;

/** Asks for the name of a file or folder. */
final class NamePrompt extends InputDialog {
    private final Consumer<String> chosen;

    private NamePrompt(String title, String question, String initial, IContainer folder, Consumer<String> chosen) {
        super(
                FileCommands.shell(),
                title,
                Widgets.escapeMnemonics(question),
                initial,
                typed -> typed.equals(initial) ? "" : objection(typed.strip(), folder));
        this.chosen = chosen;
    }

    /** Returns at once. What stands before the extension is selected, ready to be replaced. */
    static void ask(String title, String question, String initial, IContainer folder, Consumer<String> chosen) {
        NamePrompt prompt = new NamePrompt(title, question, initial, folder, chosen);
        prompt.setBlockOnOpen(false);
        prompt.open();
        prompt.getText().setSelection(0, initial.contains(".") ? initial.lastIndexOf('.') : initial.length());
        prompt.validateInput();
    }

    /** Null if there is none, as the dialog wants it. */
    private static String objection(String name, IContainer folder) {
        if (name.isEmpty()) {
            return "";
        } else if (name.startsWith(".")) {
            return "A name that starts with a dot would be hidden.";
        } else if (name.contains("/") || name.contains("\\")) {
            return "A name cannot contain a slash.";
        } else if (folder.findMember(name) != null) {
            return name + " already exists.";
        }
        try {
            Path.of(name);
            return null;
        } catch (InvalidPathException e) {
            return "This is not a valid name: " + e.getReason() + ".";
        }
    }

    @Override
    protected void okPressed() {
        String name = getValue().strip();
        super.okPressed();
        chosen.accept(name);
    }
}
