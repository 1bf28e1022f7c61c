package org.cellwright.identify.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Cell;
import org.cellwright.study.Lineup;

/**
 * A cell with values left to fitting, and the file that declares it.
 *
 * @param path empty for an installed model
 */
public record Template(LoadedFile file, Cell cell, Optional<Path> path) {
    private static final String LIBRARY = "library:";

    /** @param model the id of an installed model, or the path of a file */
    public static Template named(String model, Optional<String> cellName) {
        List<String> installed = Catalog.ids(ExtensionPoint.MODELS);
        if (installed.contains(model)) {
            LoadedFile file = CellFiles.library(model);
            return new Template(
                    file, new Lineup(file.project(), Location.NOWHERE).cell(Optional.of(model)), Optional.empty());
        }
        if (model.matches("\\w*") && !Files.isRegularFile(Path.of(model))) {
            throw new InputException(
                    "'" + model + "' is neither an installed model nor a file", Spelling.advice(model, installed));
        }
        Path path = Path.of(model);
        LoadedFile file = CellFiles.load(path);
        Cell cell = new Lineup(file.project(), Location.of(path)).cell(cellName);
        if (cell.isImported()) {
            throw new InputException(
                    Location.of(path),
                    cell.getName() + " is not declared in this file",
                    "Fit the file that declares it, or add: cell Mine extends " + cell.getName());
        }
        return new Template(file, cell, Optional.of(path));
    }

    public boolean isInstalled() {
        return path.isEmpty();
    }

    boolean declares(Location place) {
        Location whole = cell.getOrigin();
        return place.file().equals(whole.file())
                && place.offset() >= whole.offset()
                && place.offset() < whole.offset() + whole.length();
    }

    /** The text of the file that holds a place: this one, or one that the cell inherits from. */
    String source(Location place) {
        if (place.file().equals(cell.getOrigin().file())) {
            return file.text();
        }
        return (place.file().startsWith(LIBRARY)
                        ? CellFiles.library(place.file().substring(LIBRARY.length()))
                        : CellFiles.load(Path.of(place.file())))
                .text();
    }
}
