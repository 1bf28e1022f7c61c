package org.cellwright.ui.internal.parts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cellwright.core.Progress;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuCreator;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.PlatformUI;

/** The Export button of a view, with a menu of formats. */
public final class Exports extends Action implements IMenuCreator {
    private record Format(String label, String extension, Consumer<Path> write) {}

    private final IViewSite site;
    private final Supplier<Optional<String>> subject;
    private final List<Format> formats = new ArrayList<>();
    private final MenuManager menu = new MenuManager();

    /** @param subject a name for the file; empty while there is nothing to export */
    public Exports(IViewSite site, Supplier<Optional<String>> subject) {
        super("Export", AS_DROP_DOWN_MENU);
        this.site = site;
        this.subject = subject;
        setImageDescriptor(Widgets.icon("export"));
        setMenuCreator(this);
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(this::fill);
        site.getActionBars().getToolBarManager().add(this);
    }

    /** @param write called on the UI thread; it hands the slow part to {@link #write} */
    public Exports offer(String label, String extension, Consumer<Path> write) {
        formats.add(new Format(label, extension, write));
        return this;
    }

    /** Writes a file in the background, and says so when it is there. */
    public static void write(Path file, Consumer<Progress> writing) {
        Task.start(
                "Export " + file.getFileName(),
                progress -> {
                    writing.accept(progress);
                    return file;
                },
                (Path written) -> {
                    IWorkbenchPart part = PlatformUI.getWorkbench()
                            .getWorkbenchWindows()[0]
                            .getActivePage()
                            .getActivePart();
                    if (part instanceof IViewPart view) {
                        view.getViewSite()
                                .getActionBars()
                                .getStatusLineManager()
                                .setMessage("Wrote " + written);
                    }
                });
    }

    /** Writes the format that a file's extension names. */
    public void to(Path file) {
        formats.stream()
                .filter(format -> file.toString().endsWith("." + format.extension()))
                .findFirst()
                .orElseThrow()
                .write()
                .accept(file);
    }

    private void fill(IMenuManager items) {
        for (Format format : formats) {
            Action item = Widgets.action(format.label() + "...", () -> subject.get()
                    .flatMap(name ->
                            FileChoice.toWrite(site.getShell(), "Export " + format.label(), name, format.extension()))
                    .ifPresent(format.write()));
            item.setEnabled(subject.get().isPresent());
            items.add(item);
        }
    }

    @Override
    public void runWithEvent(Event event) {
        if (event.widget instanceof ToolItem item) {
            Menu popup = getMenu(item.getParent());
            Rectangle bounds = item.getBounds();
            popup.setLocation(item.getParent().toDisplay(bounds.x, bounds.y + bounds.height));
            popup.setVisible(true);
        }
    }

    @Override
    public Menu getMenu(Control parent) {
        return menu.createContextMenu(parent);
    }

    @Override
    public Menu getMenu(Menu parent) {
        return null;
    }

    @Override
    public void dispose() {
        menu.dispose();
    }
}
