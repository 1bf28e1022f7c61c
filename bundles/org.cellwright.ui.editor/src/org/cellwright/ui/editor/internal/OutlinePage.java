package org.cellwright.ui.editor.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.cellwright.language.ide.internal.services.OutlineItem;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;

/** The Outline view's page. It follows the cursor, and a click in it moves the cursor. */
public final class OutlinePage extends ContentOutlinePage {
    /** Gives an editor of a .cell file its page. */
    public static final class Factory implements IAdapterFactory {
        @Override
        public <T> T getAdapter(Object adaptable, Class<T> type) {
            ITextEditor editor = (ITextEditor) adaptable;
            return OpenFile.of(editor)
                    .map(live -> type.cast(new OutlinePage(editor, live)))
                    .orElse(null);
        }

        @Override
        public Class<?>[] getAdapterList() {
            return new Class<?>[] {IContentOutlinePage.class};
        }
    }

    /** An item that equals its next version, so that the tree keeps what is collapsed while the text changes. */
    private record Place(List<String> labels) {
        Place child(String label) {
            return new Place(Stream.concat(labels.stream(), Stream.of(label)).toList());
        }
    }

    private static final Place ROOT = new Place(List.of());

    private final ITextEditor editor;
    private final OpenFile live;
    private final Consumer<EditedFile> checks = this::checked;
    private final ISelectionChangedListener cursor = event -> followCursor();
    private final Map<Place, OutlineItem> items = new LinkedHashMap<>();
    private final Map<Place, List<Place>> children = new HashMap<>();
    private IPostSelectionProvider selections;

    private OutlinePage(ITextEditor editor, OpenFile live) {
        this.editor = editor;
        this.live = live;
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setUseHashlookup(true);
        tree.setContentProvider(new Content());
        tree.setLabelProvider(new Labels());
        tree.setInput(ROOT);
        // The widget reports the user's choices only, and not those made to follow the cursor.
        tree.getTree().addListener(SWT.Selection, event -> {
            if (event.item != null && event.item.getData() instanceof Place place) {
                editor.selectAndReveal(
                        items.get(place).name().offset(),
                        items.get(place).name().length());
            }
        });
        selections = (IPostSelectionProvider) editor.getSelectionProvider();
        selections.addPostSelectionChangedListener(cursor);
        live.listeners().add(checks);
        ValidationJob.soon();
    }

    @Override
    public void dispose() {
        live.listeners().remove(checks);
        if (selections != null) {
            selections.removePostSelectionChangedListener(cursor);
        }
        super.dispose();
    }

    @Override
    protected int getTreeStyle() {
        return SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL;
    }

    private void checked(EditedFile file) {
        List<OutlineItem> outline = file.outline();
        Editors.later(getControl(), () -> {
            Set<Place> known = new HashSet<>(children.keySet());
            items.clear();
            children.clear();
            add(ROOT, outline);
            getTreeViewer().refresh();
            items.keySet().stream()
                    .filter(place -> children.containsKey(place) && !known.contains(place))
                    .forEach(place -> getTreeViewer().setExpandedState(place, true));
            followCursor();
        });
    }

    private void add(Place parent, List<OutlineItem> outline) {
        for (OutlineItem item : outline) {
            Place place = parent.child(item.label());
            if (items.containsKey(place)) {
                place = parent.child(item.label() + " " + item.name().offset());
            }
            items.put(place, item);
            children.computeIfAbsent(parent, any -> new ArrayList<>()).add(place);
            add(place, item.children());
        }
    }

    private void followCursor() {
        if (!getControl().isDisposed() && selections.getSelection() instanceof ITextSelection at) {
            Optional<Place> innermost = items.keySet().stream()
                    .filter(place -> holds(items.get(place).whole(), at.getOffset())
                            && getTreeViewer().testFindItem(place) != null)
                    .reduce((outer, inner) -> inner);
            getTreeViewer()
                    .setSelection(innermost.map(StructuredSelection::new).orElse(StructuredSelection.EMPTY), true);
        }
    }

    private static boolean holds(Location whole, int offset) {
        return whole.offset() <= offset && offset <= whole.offset() + whole.length();
    }

    private final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return getChildren(input);
        }

        @Override
        public Object[] getChildren(Object place) {
            return children.getOrDefault(place, List.of()).toArray();
        }

        @Override
        public Object getParent(Object place) {
            List<String> labels = ((Place) place).labels();
            return labels.isEmpty() ? null : new Place(labels.subList(0, labels.size() - 1));
        }

        @Override
        public boolean hasChildren(Object place) {
            return children.containsKey(place);
        }
    }

    private final class Labels extends StyledCellLabelProvider {
        @Override
        public void update(ViewerCell cell) {
            OutlineItem item = items.get(cell.getElement());
            StyledString label = new StyledString(item.label())
                    .append(item.detail().isEmpty() ? "" : "  " + item.detail(), StyledString.QUALIFIER_STYLER);
            cell.setText(label.getString());
            cell.setStyleRanges(label.getStyleRanges());
            cell.setImage(Icons.of(item.kind()));
        }
    }
}
