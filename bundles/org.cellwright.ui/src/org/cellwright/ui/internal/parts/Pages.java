package org.cellwright.ui.internal.parts;

import java.util.function.Function;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A row of radio buttons over pages, of which one is shown. It takes two rows of a one-column grid. */
public final class Pages {
    private final Composite buttons;
    private final Composite area;
    private final StackLayout stack = new StackLayout();

    public Pages(Composite parent) {
        buttons = Widgets.bar(parent, 1);
        RowLayoutFactory.fillDefaults().extendedMargins(8, 8, 4, 4).spacing(6).applyTo(buttons);
        area = Widgets.fillSpace(new Composite(parent, SWT.NONE));
        area.setLayout(stack);
    }

    /** The first page is shown. */
    public void add(String name, Function<Composite, Control> content) {
        Control page = content.apply(area);
        Button button = new Button(buttons, SWT.RADIO);
        button.setText(name);
        button.setFont(Widgets.font(0.9, SWT.NORMAL));
        button.addListener(SWT.Selection, event -> {
            if (button.getSelection()) {
                stack.topControl = page;
                area.layout();
            }
        });
        if (stack.topControl == null) {
            stack.topControl = page;
            button.setSelection(true);
        }
    }
}
