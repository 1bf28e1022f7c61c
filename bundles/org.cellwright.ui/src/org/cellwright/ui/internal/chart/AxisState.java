package org.cellwright.ui.internal.chart;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the user has done to the horizontal axis of a stack. Stacks over the same span of time keep this in step.
 *
 * @param pointer where the legends read their values
 * @param cursors the positions of the cursors A and B; B may come before A
 */
record AxisState(AxisRange view, OptionalDouble pointer, Optional<AxisRange> cursors) {
    static AxisState of(AxisRange view) {
        return new AxisState(view, OptionalDouble.empty(), Optional.empty());
    }
}
