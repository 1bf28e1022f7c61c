package org.cellwright.ui.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IWorkbenchPartSite;
import org.eclipse.ui.PlatformUI;

/** A line above a result that says when the result does not belong to the text in the editor. */
public final class StaleTextNotice {
    private final Link link;
    private final Optional<Runnable> runCurrentFile;
    private Optional<Path> file = Optional.empty();
    private Map<Path, String> texts = Map.of();

    /** @param runCurrentFile offered as a link, if the view can run the file in the editor */
    public StaleTextNotice(IWorkbenchPartSite site, Composite parent, Optional<Runnable> runCurrentFile) {
        this.runCurrentFile = runCurrentFile;
        link = Widgets.fillWidth(Widgets.warning(new Link(Widgets.bar(parent, 1), SWT.WRAP)));
        link.addListener(SWT.Selection, event -> runCurrentFile.ifPresent(Runnable::run));
        Widgets.setShown(link.getParent(), false);
        CellEditors.follow(site, link, this::update);
        CellEditors.onDirtyChange(link, (changed, dirty) -> update());
    }

    /** The texts of the .cell files among some files. Call this in the background, when the files are loaded. */
    public static Map<Path, String> read(Collection<Path> files) {
        Map<Path, String> texts = new HashMap<>();
        for (Path file : files) {
            try {
                if (Opener.isCell(file)) {
                    texts.put(file, Files.readString(file));
                }
            } catch (IOException e) {
                // The job reports a file that cannot be read.
            }
        }
        return texts;
    }

    /** @param loaded the texts that the result was computed from: that of the file, and those that it imports */
    public void setResultOf(Path cellFile, Map<Path, String> loaded) {
        file = Optional.of(cellFile);
        texts = loaded;
        update();
    }

    public void clear() {
        file = Optional.empty();
        update();
    }

    private void update() {
        String text = file.filter(any -> PlatformUI.getWorkbench().getWorkbenchWindowCount() > 0)
                .map(this::describe)
                .orElse("");
        if (!text.equals(link.getText())) {
            link.setText(text);
            Widgets.setShown(link.getParent(), !text.isEmpty());
            link.requestLayout();
        }
    }

    private String describe(Path cellFile) {
        for (Map.Entry<Path, String> loaded : texts.entrySet()) {
            // An editor drops the byte order mark.
            String text = loaded.getValue().replace("\ufeff", "");
            if (CellEditors.find(loaded.getKey())
                    .flatMap(CellEditor::text)
                    .filter(now -> !now.equals(text))
                    .isPresent()) {
                return "Out of date: " + name(loaded.getKey()) + " has changed since this result was computed.";
            }
        }
        return CellEditors.current()
                .map(CellEditor::path)
                .filter(edited -> !edited.equals(cellFile) && !texts.containsKey(edited))
                .map(edited -> "This result is of " + name(cellFile) + ", not of the file in the editor."
                        + (runCurrentFile.isPresent() ? " <a>Run " + name(edited) + "</a>" : ""))
                .orElse("");
    }

    private static String name(Path path) {
        return WorkPane.escapeLinks(path.getFileName().toString());
    }
}
