package org.cellwright.ui.internal.app;

import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.part.ViewPart;

/** The first thing a new user sees: what Cellwright is, and the ways to begin. */
public final class WelcomeView extends ViewPart {
    static final String ID = "org.cellwright.ui.welcome";

    private WelcomeCard first;

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        FileChoice.acceptDrops(page, Opener::openAll);
        Composite middle = new Composite(page, SWT.NONE);
        GridDataFactory.swtDefaults()
                .align(SWT.CENTER, SWT.CENTER)
                .grab(true, true)
                .applyTo(middle);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .equalWidth(true)
                .spacing(14, 14)
                .applyTo(middle);
        addHeading(middle);

        first = new WelcomeCard(
                middle,
                "example",
                "Run the quick start",
                "Compare estimators on a simulated drive cycle.\nEdit their settings, save, and look again.",
                Command.EXAMPLE::run);
        new WelcomeCard(
                middle,
                "fit",
                "Fit a cell to your data",
                "From cycler files to a model with its\nparameters, with no initial guesses.",
                Command.FIT::run);
        new WelcomeCard(
                middle,
                "model",
                "Start from the library",
                "Copy a well-known equivalent circuit\nand make it your own.",
                Command.LIBRARY::run);
        new WelcomeCard(
                middle,
                "data",
                "Look at a log",
                "See current, voltage and temperature,\nand how the file was read.",
                Command.OPEN_FILE::run);
        for (Control card : middle.getChildren()) {
            if (card instanceof WelcomeCard) {
                GridDataFactory.fillDefaults().applyTo(card);
            }
        }

        Link more = Widgets.muted(new Link(middle, SWT.NONE));
        more.setText(
                "Or <a href=\"folder\">open a folder</a>, drop files on this page, or <a href=\"skip\">go to the workbench</a>.");
        more.addListener(SWT.Selection, event -> {
            if (event.text.equals("folder")) {
                Command.OPEN_FOLDER.run();
            } else {
                Opener.enterModelling();
            }
        });
        GridDataFactory.swtDefaults().span(2, 1).indent(0, 10).applyTo(more);
    }

    private static void addHeading(Composite parent) {
        Composite heading = new Composite(parent, SWT.NONE);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(heading);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .spacing(18, 0)
                .extendedMargins(0, 0, 0, 18)
                .applyTo(heading);
        Label logo = new Label(heading, SWT.NONE);
        logo.setImage(Widgets.image("cellwright"));
        GridDataFactory.swtDefaults().span(1, 2).applyTo(logo);
        Widgets.label(heading, "Cellwright").setFont(Widgets.font(2.4, SWT.BOLD));
        Widgets.muted(Widgets.label(
                        heading, "Write a battery's circuit once. Fit it to your data. Compare estimators on it."))
                .setFont(Widgets.font(1.1, SWT.NORMAL));
    }

    @Override
    public void setFocus() {
        first.setFocus();
    }
}
