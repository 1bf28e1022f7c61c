package org.cellwright.identify.internal.template;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.Reference;
import org.cellwright.model.Variable;

/** Finds the parameters and states that a formula depends on. */
public final class Dependencies {
    private Dependencies() {}

    /** The parameter of a name and the parameters that it is computed from; none if the cell has no such name. */
    public static Set<Variable> of(Cell cell, String name) {
        return closure(
                cell.getParameters().stream()
                        .filter(parameter -> parameter.getName().equals(name))
                        .toList(),
                false);
    }

    /** Whether a named parameter is computed from any {@code fit(...)}. */
    public static boolean includeFit(Cell cell, String name) {
        return of(cell, name).stream()
                .anyMatch(part -> !Parts.of(part, Fit.class).isEmpty());
    }

    static Set<Variable> closure(Collection<? extends Variable> roots, boolean throughStates) {
        Set<Variable> found = new HashSet<>(roots);
        Deque<Variable> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Parts.of(open.pop(), Reference.class).stream()
                    .map(Reference::getVariable)
                    .filter(used -> (throughStates || used instanceof Parameter) && found.add(used))
                    .forEach(open::push);
        }
        return found;
    }
}
