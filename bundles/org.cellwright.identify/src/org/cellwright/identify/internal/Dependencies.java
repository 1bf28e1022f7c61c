package org.cellwright.identify.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cellwright.model.Cell;
import org.cellwright.model.Parameter;
import org.cellwright.model.Reference;
import org.cellwright.model.Variable;
import org.eclipse.emf.ecore.EObject;

/** Finds what a part of a cell is made of. */
final class Dependencies {
    private Dependencies() {}

    static <T> List<T> parts(EObject whole, Class<T> type) {
        List<T> parts = new ArrayList<>();
        whole.eAllContents().forEachRemaining(part -> {
            if (type.isInstance(part)) {
                parts.add(type.cast(part));
            }
        });
        return parts;
    }

    /** The parameter of a name and the parameters that it is computed from; none if the cell has no such name. */
    static Set<Variable> of(Cell cell, String name) {
        return closure(
                cell.getParameters().stream()
                        .filter(parameter -> parameter.getName().equals(name))
                        .toList(),
                false);
    }

    static Set<Variable> closure(Collection<? extends Variable> roots, boolean throughStates) {
        Set<Variable> found = new HashSet<>(roots);
        Deque<Variable> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            parts(open.pop(), Reference.class).stream()
                    .map(Reference::getVariable)
                    .filter(used -> (throughStates || used instanceof Parameter) && found.add(used))
                    .forEach(open::push);
        }
        return found;
    }
}
