package org.cellwright.ui.internal.manual;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.commands.ActionHandler;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.ViewPart;

/** The manual, with a list of its pages, a search, and a way back. */
public final class ManualView extends ViewPart {
    public static final String ID = "org.cellwright.ui.manual";

    /** An address that starts with this is a search for the rest. */
    private static final String SEARCH = "?";

    private record Place(String address, int topLine) {}

    private final ManualPages pages = new ManualPages();
    private final Deque<Place> earlier = new ArrayDeque<>();
    private final Deque<Place> later = new ArrayDeque<>();
    private final Action back = Widgets.action("Back", () -> step(earlier, later));
    private final Action forward = Widgets.action("Forward", () -> step(later, earlier));
    private List<String> contents;
    private Combo chooser;
    private PageText text;
    private String address = "";

    public static void showContents() {
        show(ManualPages.HOME);
    }

    public static void show(String address) {
        Opener.show(ID, ManualView.class).go(address);
    }

    /** Shows what explains the active view, or the text at the cursor. */
    public static void showTopic() {
        IWorkbenchPart part = Opener.page().getActivePart();
        if (!(part instanceof ManualView)) {
            show(ManualTopics.of(part, new ManualPages()));
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        Composite bar = Widgets.bar(page, 2);
        contents = pages.all();
        chooser = Widgets.fillWidth(new Combo(bar, SWT.READ_ONLY));
        chooser.setItems(contents.stream().map(pages::title).toArray(String[]::new));
        chooser.addListener(SWT.Selection, event -> go(contents.get(chooser.getSelectionIndex())));
        Text words = Widgets.fillWidth(new Text(bar, SWT.BORDER));
        words.setMessage("Search the manual");
        words.addListener(SWT.DefaultSelection, event -> {
            if (!words.getText().isBlank()) {
                go(SEARCH + words.getText().strip());
            }
        });
        text = new PageText(page, this::go);

        ISharedImages icons = PlatformUI.getWorkbench().getSharedImages();
        back.setImageDescriptor(icons.getImageDescriptor(ISharedImages.IMG_TOOL_BACK));
        forward.setImageDescriptor(icons.getImageDescriptor(ISharedImages.IMG_TOOL_FORWARD));
        getViewSite().getActionBars().getToolBarManager().add(back);
        getViewSite().getActionBars().getToolBarManager().add(forward);
        IHandlerService keys = getSite().getService(IHandlerService.class);
        keys.activateHandler(IWorkbenchCommandConstants.NAVIGATE_BACKWARD_HISTORY, new ActionHandler(back));
        keys.activateHandler(IWorkbenchCommandConstants.NAVIGATE_FORWARD_HISTORY, new ActionHandler(forward));
        display(ManualPages.HOME);
    }

    /** The page that is shown, with the anchor that it was opened at. */
    public String address() {
        return address;
    }

    private void go(String target) {
        if (ManualPages.isOnTheWeb(target)) {
            Program.launch(target);
            return;
        }
        if (!target.equals(address)) {
            earlier.push(here());
            later.clear();
        }
        display(target);
        text.scrollTo(text.lineOf(target.substring(target.indexOf('#') + 1)));
    }

    private void step(Deque<Place> from, Deque<Place> to) {
        to.push(here());
        Place place = from.pop();
        display(place.address());
        text.scrollTo(place.topLine());
    }

    private Place here() {
        return new Place(address, text.topLine());
    }

    private void display(String target) {
        address = target;
        String page = target.replaceFirst("#.*", "");
        text.show(target.startsWith(SEARCH) ? pages.search(target.substring(SEARCH.length())) : pages.read(page));
        chooser.deselectAll();
        chooser.select(contents.indexOf(page));
        back.setEnabled(!earlier.isEmpty());
        forward.setEnabled(!later.isEmpty());
    }

    @Override
    public void setFocus() {
        text.control().setFocus();
    }
}
