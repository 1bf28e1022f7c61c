package org.cellwright.ui.internal.parts;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.osgi.framework.FrameworkUtil;

/** The fonts, icons and plain widgets that all views share. Colours come from the style sheets in css/. */
public final class Widgets {
    private static final String CSS_ID = "org.eclipse.e4.ui.css.id";
    private static final String CSS_CLASS = "org.eclipse.e4.ui.css.CssClassName";

    private Widgets() {}

    /** The root of a view's widgets: one column without margins. */
    public static Composite page(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        page.setData(CSS_ID, "cellwright-page");
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
        return page;
    }

    /** A row of widgets across a page. */
    public static Composite bar(Composite parent, int columns) {
        Composite bar = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(columns)
                .margins(8, 4)
                .spacing(6, 4)
                .applyTo(bar);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
        return bar;
    }

    public static Label label(Composite parent, String text) {
        Label label = new Label(parent, SWT.NONE);
        label.setText(escapeMnemonics(text));
        return label;
    }

    /** A push button that fills its cell of a grid. */
    public static Button button(Composite parent, String text, Runnable action) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.addListener(SWT.Selection, event -> action.run());
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).applyTo(button);
        return button;
    }

    /** Muted text that wraps to the width of its column. */
    public static Label note(Composite parent, String text) {
        Label label = muted(new Label(parent, SWT.WRAP));
        label.setText(escapeMnemonics(text));
        return fillWidth(label);
    }

    /** Makes a control fill the remaining width of its row, whatever its preferred width. */
    public static <T extends Control> T fillWidth(T control) {
        GridDataFactory.swtDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(40, SWT.DEFAULT)
                .applyTo(control);
        return control;
    }

    public static <T extends Control> T fillSpace(T control) {
        GridDataFactory.fillDefaults().grab(true, true).hint(40, 40).applyTo(control);
        return control;
    }

    public static <T extends Control> T muted(T control) {
        control.setData(CSS_CLASS, "muted");
        return control;
    }

    public static <T extends Control> T warning(T control) {
        control.setData(CSS_CLASS, "warning");
        return control;
    }

    public static <T extends Control> T error(T control) {
        control.setData(CSS_CLASS, "error");
        return control;
    }

    /** Shows a control of a grid, or hides it and frees its space. */
    public static void setShown(Control control, boolean shown) {
        if (control.getLayoutData() == null) {
            control.setLayoutData(new GridData());
        }
        ((GridData) control.getLayoutData()).exclude = !shown;
        control.setVisible(shown);
        control.requestLayout();
    }

    /** Doubles each ampersand, which SWT would otherwise take for the mark of a mnemonic. */
    public static String escapeMnemonics(String text) {
        return text.replace("&", "&&");
    }

    /** The dialog font, resized. It lives as long as the display. */
    public static Font font(double scale, int style) {
        FontData base = JFaceResources.getDialogFont().getFontData()[0];
        int height = (int) Math.round(base.getHeight() * scale);
        String key = "org.cellwright.ui." + height + "." + style;
        if (!JFaceResources.getFontRegistry().hasValueFor(key)) {
            JFaceResources.getFontRegistry().put(key, new FontData[] {new FontData(base.getName(), height, style)});
        }
        return JFaceResources.getFont(key);
    }

    public static ImageDescriptor icon(String name) {
        return ImageDescriptor.createFromURL(
                FrameworkUtil.getBundle(Widgets.class).getEntry("icons/" + name + ".svg"));
    }

    /** An icon that lives as long as the display. */
    public static Image image(String name) {
        String key = "org.cellwright.ui." + name;
        if (JFaceResources.getImageRegistry().getDescriptor(key) == null) {
            JFaceResources.getImageRegistry().put(key, icon(name));
        }
        return JFaceResources.getImage(key);
    }

    /** A button of a toolbar that shows its text beside its icon. */
    public static ActionContributionItem withText(IAction action) {
        ActionContributionItem button = new ActionContributionItem(action);
        button.setMode(ActionContributionItem.MODE_FORCE_TEXT);
        return button;
    }

    public static Action action(String text, Runnable action) {
        return new Action(text) {
            @Override
            public void run() {
                action.run();
            }
        };
    }

    public static Action action(String text, String icon, Runnable onRun) {
        Action action = action(text, onRun);
        action.setImageDescriptor(icon(icon));
        return action;
    }
}
