package org.cellwright.ui.internal.logtools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellwright.ui.internal.data.RecentLogs;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A list from which other logs are laid over the one that is open. */
final class OverlayChoice {
    private static final int MAX_LOGS = 7;

    private final Combo combo;
    private final List<Path> chosen = new ArrayList<>();
    private final List<Runnable> actions = new ArrayList<>();
    private Optional<Path> open = Optional.empty();

    OverlayChoice(Composite parent, Runnable changed) {
        combo = Widgets.fillWidth(new Combo(parent, SWT.READ_ONLY));
        combo.setToolTipText("Draw other logs over this one");
        combo.addListener(SWT.Selection, event -> {
            if (combo.getSelectionIndex() > 0) {
                actions.get(combo.getSelectionIndex()).run();
                offer();
                changed.run();
            }
        });
    }

    Control control() {
        return combo;
    }

    List<Path> chosen() {
        return List.copyOf(chosen);
    }

    void setOpenLog(Path log) {
        open = Optional.of(log);
        chosen.remove(log);
        offer();
    }

    private void add(Path log) {
        if (!chosen.contains(log) && !open.equals(Optional.of(log))) {
            if (chosen.size() == MAX_LOGS) {
                chosen.removeFirst();
            }
            chosen.add(log);
        }
    }

    private void offer() {
        combo.removeAll();
        actions.clear();
        item(
                chosen.isEmpty()
                        ? "No overlay"
                        : "With "
                                + chosen.stream()
                                        .map(log -> log.getFileName().toString())
                                        .collect(Collectors.joining(", ")),
                () -> {});
        chosen.forEach(log -> item("Remove " + log.getFileName(), () -> chosen.remove(log)));
        RecentLogs.all().stream()
                .filter(log -> !chosen.contains(log) && !open.equals(Optional.of(log)))
                .forEach(log -> item("Overlay " + log.getFileName(), () -> add(log)));
        item("Overlay other logs...", () -> FileChoice.toOpen(combo.getShell(), "Overlay Logs", true)
                .forEach(this::add));
        combo.select(0);
    }

    private void item(String text, Runnable action) {
        combo.add(text);
        actions.add(action);
    }
}
