package org.cellwright.ui.internal.model;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Parameter;
import org.cellwright.model.Project;
import org.cellwright.report.internal.schematic.Schematic;

/** The editor's cursor, and what in the model graph it is on. */
record Caret(Path file, int offset) {
    boolean isOn(Location origin) {
        return origin != null
                && origin.file().equals(file.toString())
                && offset >= origin.offset()
                && offset <= origin.offset() + origin.length();
    }

    /** The cell under the cursor, or that of the estimator under it; otherwise the cell shown so far, or the first. */
    Optional<Cell> cell(Project project, String shown) {
        return Stream.of(
                        project.getCells().stream().filter(cell -> isOn(cell.getOrigin())),
                        project.getEstimators().stream()
                                .filter(setup -> isOn(setup.getOrigin()))
                                .map(EstimatorSetup::getCell),
                        project.getCells().stream()
                                .filter(cell -> cell.getName().equals(shown)),
                        project.getCells().stream())
                .flatMap(cells -> cells)
                .findFirst();
    }

    /** The parameter whose definition, or whose place in the circuit, is under the cursor. */
    Optional<Parameter> parameter(CellPresentation presentation) {
        return Stream.concat(
                        presentation.cell().getParameters().stream().filter(parameter -> isOn(parameter.getOrigin())),
                        presentation.schematic().symbols().stream()
                                .map(Schematic.Symbol::element)
                                .filter(element -> element instanceof Element && isOn(element.getOrigin()))
                                .map(element -> ((Element) element).getParameter()))
                .findFirst();
    }
}
