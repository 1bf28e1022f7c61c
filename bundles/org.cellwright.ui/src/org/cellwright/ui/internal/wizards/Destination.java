package org.cellwright.ui.internal.wizards;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** The row of a wizard in which the user says where its result goes. */
final class Destination {
    private final Text text;
    private final boolean isFolder;
    private String suggested = "";

    /** Takes three cells of a grid. */
    Destination(Composite parent, boolean isFolder, Runnable changed) {
        this.isFolder = isFolder;
        new Label(parent, SWT.NONE).setText(isFolder ? "Create &in:" : "Save &as:");
        text = Widgets.fillWidth(new Text(parent, SWT.BORDER));
        text.addListener(SWT.Modify, event -> changed.run());
        Button browse = new Button(parent, SWT.PUSH);
        browse.setText("B&rowse...");
        GridDataFactory.fillDefaults().applyTo(browse);
        browse.addListener(SWT.Selection, event -> (isFolder
                        ? FileChoice.folder(parent.getShell(), "Create In")
                        : FileChoice.toWrite(parent.getShell(), "Save As", "cell", "cell"))
                .ifPresent(chosen -> text.setText(chosen.toString())));
    }

    /** Proposes a name that is free, unless the user has typed one. */
    void suggest(Path folder, String name) {
        if (text.getText().equals(suggested)) {
            suggested = FileChoice.unused(folder, name, isFolder ? "" : ".cell").toString();
            text.setText(suggested);
        }
    }

    /** Why the destination cannot be used; empty if it can. */
    Optional<String> problem() {
        try {
            if (text.getText().isBlank()) {
                return Optional.of("Enter where to save the result.");
            } else if (isFolder) {
                return Files.isRegularFile(path())
                        ? Optional.of(path() + " is a file, not a folder.")
                        : Optional.empty();
            } else if (!Opener.isCell(path())) {
                return Optional.of("The file's name must end in .cell.");
            }
            return Files.exists(path())
                    ? Optional.of(path().getFileName() + " already exists. Choose another name.")
                    : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.of("This is not a valid file name: " + e.getReason() + ".");
        }
    }

    Path path() {
        return FileChoice.resolve(FileChoice.lastFolder(), text.getText().strip());
    }
}
