package org.cellwright.ui.internal.model;

import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.circuit.Equations;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;

/** A cell's equations under their headings, as text that can be copied. */
final class EquationsText {
    private static final int INDENT = 16;

    private final Composite page;
    private final StyledText text;

    EquationsText(Composite parent, Runnable copyLatex) {
        page = Widgets.page(parent);
        Link copy = new Link(page, SWT.NONE);
        copy.setText("<a>Copy as LaTeX</a>");
        copy.setFont(Widgets.font(0.9, SWT.NORMAL));
        copy.addListener(SWT.Selection, event -> copyLatex.run());
        GridDataFactory.swtDefaults().indent(10, 4).applyTo(copy);
        text = Widgets.fillSpace(new StyledText(page, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL));
        text.setMargins(10, 8, 10, 8);
        text.setLineSpacing(2);
        text.setCaret(null);
        text.setAlwaysShowScrollBars(false);
    }

    Composite control() {
        return page;
    }

    void show(List<Equations.Section> sections) {
        int top = text.getTopPixel();
        text.setText(sections.stream()
                .map(section -> section.heading() + "\n" + String.join("\n", section.lines()))
                .collect(Collectors.joining("\n\n")));
        StyleRange equations = new StyleRange(0, text.getCharCount(), null, null);
        equations.font = JFaceResources.getTextFont();
        text.setStyleRange(equations);
        text.setLineIndent(0, text.getLineCount(), INDENT);
        text.setLineWrapIndent(0, text.getLineCount(), 3 * INDENT);
        int line = 0;
        for (Equations.Section section : sections) {
            StyleRange heading =
                    new StyleRange(text.getOffsetAtLine(line), section.heading().length(), null, null);
            heading.font = Widgets.font(0.9, SWT.BOLD);
            text.setStyleRange(heading);
            text.setLineIndent(line, 1, 0);
            line += section.lines().size() + 2;
        }
        text.setTopPixel(top);
    }
}
