package org.cellwright.simulation.internal.cell;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.estimation.Estimators;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.model.Cell;
import org.cellwright.model.Declaration;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Project;

/** Selects cells and estimators of a file by name. */
public record EstimatorSelection(Project project, Location file) {
    /** The cell of this name; without a name, the only one that the file declares or uses. */
    public Cell cell(Optional<String> name) {
        List<String> names = project.getCells().stream().map(Cell::getName).toList();
        if (name.isPresent()) {
            return project.getCells().stream()
                    .filter(cell -> cell.getName().equals(name.get()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            file, "there is no cell '" + name.get() + "'", Spelling.advice(name.get(), names)));
        }
        List<Cell> candidates = ownOrElseImported(project.getCells());
        if (candidates.size() != 1) {
            throw candidates.isEmpty()
                    ? new InputException(
                            file, "there is no cell in this file", "Declare one, or make one with 'cellwright fit'.")
                    : new InputException(
                            file,
                            "there are several cells: " + String.join(", ", names),
                            "Choose one with --cell NAME.");
        }
        return candidates.getFirst();
    }

    /** The cells that the file declares, or else those that it imports; never empty. */
    public List<Cell> cells() {
        return project.getCells().isEmpty() ? List.of(cell(Optional.empty())) : ownOrElseImported(project.getCells());
    }

    /**
     * The estimators of these names: each declared in the file, or else a kind with its defaults. Without names, all of the
     * file's; and if it has none, the extended Kalman filter and Coulomb counting.
     *
     * @param cell what kinds are applied to; if given, the file's own estimators are limited to it too
     */
    public List<EstimatorSetup> estimators(List<String> names, Optional<String> cell) {
        Optional<Cell> only = cell.map(name -> cell(cell));
        List<EstimatorSetup> declared = ownOrElseImported(project.getEstimators().stream()
                .filter(setup -> only.isEmpty() || setup.getCell() == only.get())
                .toList());
        if (names.isEmpty() && !declared.isEmpty()) {
            return declared;
        }
        List<Cell> cells = ownOrElseImported(project.getCells());
        if (names.isEmpty() && cell.isEmpty() && cells.size() > 1) {
            throw new InputException(
                    file,
                    "there are several cells, and no estimator is declared",
                    "Add a line such as: estimator Filter = ekf("
                            + cells.getFirst().getName() + "). A command also takes --cell NAME.");
        }
        return (names.isEmpty() ? List.of("ekf", "coulomb") : names)
                .stream().distinct().map(name -> estimator(name, cell)).toList();
    }

    private EstimatorSetup estimator(String name, Optional<String> cell) {
        for (EstimatorSetup setup : project.getEstimators()) {
            if (setup.getName().equals(name)) {
                if (cell.isPresent() && !setup.getCell().getName().equals(cell.get())) {
                    throw new InputException(
                            setup.getOrigin(),
                            name + " is declared for the cell "
                                    + setup.getCell().getName() + ", not " + cell.get(),
                            "Leave out --cell, or name a kind such as " + setup.getKind() + ".");
                }
                return setup;
            }
        }
        List<String> kinds = Catalog.ids(ExtensionPoint.ESTIMATORS);
        if (!kinds.contains(name)) {
            List<String> known = Stream.concat(
                            project.getEstimators().stream().map(EstimatorSetup::getName), kinds.stream())
                    .toList();
            throw new InputException(
                    file,
                    "'" + name + "' is neither an estimator of this file nor an installed kind",
                    Spelling.advice(name, known));
        }
        return Estimators.withDefaults(name, cell(cell));
    }

    private static <T extends Declaration> List<T> ownOrElseImported(List<T> all) {
        List<T> own =
                all.stream().filter(declaration -> !declaration.isImported()).toList();
        return own.isEmpty() ? all : own;
    }
}
