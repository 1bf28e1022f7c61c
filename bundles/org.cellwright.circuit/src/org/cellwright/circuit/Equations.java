package org.cellwright.circuit;

import java.util.List;
import org.cellwright.circuit.internal.equations.EquationListing;
import org.cellwright.model.Cell;

/** The equations derived from a cell, as text. All numbers are in SI units. */
public final class Equations {
    /** Lines that belong under one heading. */
    public record Section(String heading, List<String> lines) {}

    private Equations() {}

    public static List<Section> describe(Cell cell) {
        return EquationListing.sections(cell);
    }
}
