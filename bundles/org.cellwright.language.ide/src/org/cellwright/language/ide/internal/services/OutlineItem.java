package org.cellwright.language.ide.internal.services;

import java.util.List;
import org.cellwright.core.Location;

/**
 * A declaration, or a line of one.
 *
 * @param whole all of its text
 * @param name the part to select
 */
public record OutlineItem(
        String label, String detail, Kind kind, Location whole, Location name, List<OutlineItem> children) {
    public enum Kind {
        IMPORT,
        CELL,
        ESTIMATOR,
        DATA,
        STUDY,
        SCENARIO,
        CIRCUIT,
        PARAMETER,
        STATE,
        OPTION,
        LOAD,
        STEP,
        MICROGRID,
        FUNCTION,
        PART
    }
}
