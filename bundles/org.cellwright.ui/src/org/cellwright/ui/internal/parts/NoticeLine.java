package org.cellwright.ui.internal.parts;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;

/** Shows the first notice in one line, and all notices after a click. */
final class NoticeLine {
    private static final int MAX_LISTED = 12;

    private final Composite row;
    private final TruncatedLabel first;
    private final Label all;
    private final Link toggle;
    private List<String> lines = List.of();
    private boolean expanded;

    NoticeLine(Composite parent) {
        row = Widgets.bar(parent, 2);
        ((GridLayout) row.getLayout()).marginHeight = 0;
        first = new TruncatedLabel(row);
        all = Widgets.note(row, "");
        all.setFont(first.getFont());
        toggle = new Link(row, SWT.NONE);
        toggle.setFont(first.getFont());
        GridDataFactory.swtDefaults().align(SWT.END, SWT.END).applyTo(toggle);
        toggle.addListener(SWT.Selection, event -> {
            expanded = !expanded;
            show(lines);
        });
    }

    void show(List<String> notices) {
        lines = notices;
        first.setText(lines.isEmpty() ? "" : lines.getFirst());
        String unlisted = lines.size() > MAX_LISTED ? "\n(and " + (lines.size() - MAX_LISTED) + " more)" : "";
        all.setText(Widgets.escapeMnemonics(
                lines.stream().limit(MAX_LISTED).map(line -> "\u2022 " + line).collect(Collectors.joining("\n"))
                        + unlisted));
        toggle.setText(
                "<a>" + (expanded ? "Collapse" : lines.size() == 1 ? "1 notice" : lines.size() + " notices") + "</a>");
        Widgets.setShown(first, !expanded);
        Widgets.setShown(all, expanded);
        Widgets.setShown(row, !lines.isEmpty());
    }
}
