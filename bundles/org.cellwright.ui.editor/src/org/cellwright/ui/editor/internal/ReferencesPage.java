package org.cellwright.ui.editor.internal;

import java.nio.file.Path;
import java.util.Comparator;
import org.cellwright.ui.editor.internal.References.Mention;
import org.eclipse.jface.viewers.IStructuredContentProvider;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.search.ui.text.AbstractTextSearchViewPage;
import org.eclipse.search.ui.text.Match;

/** Shows {@link References} in the Search view, each with the text of its line. */
public final class ReferencesPage extends AbstractTextSearchViewPage {
    /** The colour in which Find in Files marks its matches. */
    private static final StyledString.Styler MATCH =
            StyledString.createColorRegistryStyler(null, "org.eclipse.search.ui.match.highlight");

    private static final Comparator<Mention> ORDER = Comparator.comparing(Mention::file)
            .thenComparingInt(mention -> mention.place().offset());

    public ReferencesPage() {
        super(FLAG_LAYOUT_FLAT);
    }

    @Override
    protected void configureTableViewer(TableViewer table) {
        table.setContentProvider((IStructuredContentProvider) input -> ((References) input).getElements());
        table.setComparator(new ViewerComparator() {
            @Override
            public int compare(Viewer viewer, Object one, Object other) {
                return ORDER.compare((Mention) one, (Mention) other);
            }
        });
        table.setLabelProvider(new StyledCellLabelProvider() {
            @Override
            public void update(ViewerCell cell) {
                StyledString label = label((Mention) cell.getElement());
                cell.setText(label.getString());
                cell.setStyleRanges(label.getStyleRanges());
            }
        });
    }

    private static StyledString label(Mention mention) {
        String line = mention.line();
        int start = Math.min(line.length(), mention.place().column() - 1);
        int end = Math.min(line.length(), start + mention.place().length());
        return new StyledString(mention.file() + ":" + mention.place().line() + "   ", StyledString.QUALIFIER_STYLER)
                .append(line.substring(0, start).stripLeading())
                .append(line.substring(start, end), MATCH)
                .append(line.substring(end));
    }

    @Override
    protected void configureTreeViewer(TreeViewer tree) {
        throw new IllegalStateException("this page has a flat layout only");
    }

    @Override
    protected void showMatch(Match match, int offset, int length, boolean activate) {
        Path file = Path.of(((Mention) match.getElement()).place().file());
        Editors.open(getSite().getPage(), file, activate).selectAndReveal(offset, length);
    }

    @Override
    protected void elementsChanged(Object[] changed) {
        clear();
    }

    @Override
    protected void clear() {
        getViewer().refresh();
    }
}
