package org.cellwright.ui.internal.parts;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;

/** What was assumed or looks wrong: the latest notice in one line, and all of them on a click. */
final class NoticeLine {
    private static final int MOST = 12;

    private final Composite row;
    private final ShortLine latest;
    private final Label all;
    private final Link toggle;
    private List<String> lines = List.of();
    private boolean expanded;

    NoticeLine(Composite parent) {
        row = Look.bar(parent, 2);
        ((GridLayout) row.getLayout()).marginHeight = 0;
        latest = new ShortLine(row);
        all = Look.note(row, "");
        all.setFont(latest.getFont());
        toggle = new Link(row, SWT.NONE);
        toggle.setFont(latest.getFont());
        GridDataFactory.swtDefaults().align(SWT.END, SWT.END).applyTo(toggle);
        toggle.addListener(SWT.Selection, event -> {
            expanded = !expanded;
            show(lines);
        });
    }

    void show(List<String> notices) {
        lines = notices;
        latest.setText(lines.isEmpty() ? "" : lines.getLast());
        String unlisted = lines.size() > MOST ? "\n(and " + (lines.size() - MOST) + " more)" : "";
        all.setText(Look.literal(lines.reversed().stream()
                        .limit(MOST)
                        .map(line -> "\u2022 " + line)
                        .collect(Collectors.joining("\n"))
                + unlisted));
        toggle.setText(
                "<a>" + (expanded ? "Fold" : lines.size() == 1 ? "1 notice" : lines.size() + " notices") + "</a>");
        Look.show(latest, !expanded);
        Look.show(all, expanded);
        Look.show(row, !lines.isEmpty());
    }
}
