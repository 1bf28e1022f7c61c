package org.cellwright.ui.editor.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.text.LineIndex;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.search.ui.ISearchQuery;
import org.eclipse.search.ui.ISearchResult;
import org.eclipse.search.ui.text.AbstractTextSearchResult;
import org.eclipse.search.ui.text.IEditorMatchAdapter;
import org.eclipse.search.ui.text.IFileMatchAdapter;
import org.eclipse.search.ui.text.Match;

/** The mentions of one name, as the Search view takes them. Their places follow later edits to the files. */
public final class References extends AbstractTextSearchResult implements ISearchQuery, IFileMatchAdapter {
    /** @param file as it is shown, from the project's folder */
    record Mention(Location place, String file, String line) {}

    private final String name;

    /** Reads files, so not for the UI thread. */
    References(List<Location> places, Path folder) {
        Map<Path, LineIndex> texts = new HashMap<>();
        String found = "";
        for (Location place : places) {
            Path file = Path.of(place.file()).toAbsolutePath().normalize();
            String line = texts.computeIfAbsent(
                            file, path -> new LineIndex(OpenFile.openText(path).orElseGet(() -> Analysis.read(path))))
                    .text(place.line());
            found = line.substring(
                    Math.min(line.length(), place.column() - 1),
                    Math.min(line.length(), place.column() - 1 + place.length()));
            Path shown = file.startsWith(folder) ? folder.relativize(file) : file;
            addMatch(new Match(new Mention(place, shown.toString(), line), place.offset(), place.length()));
        }
        name = found;
    }

    @Override
    public String getLabel() {
        return "'" + name + "' in " + getMatchCount() + (getMatchCount() == 1 ? " place" : " places");
    }

    @Override
    public String getTooltip() {
        return getLabel();
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
        return null;
    }

    @Override
    public ISearchQuery getQuery() {
        return this;
    }

    @Override
    public ISearchResult getSearchResult() {
        return this;
    }

    /** The search is done already. */
    @Override
    public IStatus run(IProgressMonitor monitor) {
        return Status.OK_STATUS;
    }

    @Override
    public boolean canRerun() {
        return false;
    }

    @Override
    public boolean canRunInBackground() {
        return true;
    }

    @Override
    public IEditorMatchAdapter getEditorMatchAdapter() {
        return null;
    }

    @Override
    public IFileMatchAdapter getFileMatchAdapter() {
        return this;
    }

    @Override
    public Match[] computeContainedMatches(AbstractTextSearchResult result, IFile file) {
        return Arrays.stream(getElements())
                .filter(mention -> file.equals(getFile(mention)))
                .flatMap(mention -> Arrays.stream(getMatches(mention)))
                .toArray(Match[]::new);
    }

    @Override
    public IFile getFile(Object mention) {
        return Editors.resource(Path.of(((Mention) mention).place().file())).orElse(null);
    }
}
