package org.cellwright.model;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;

/** Searches the model graph. */
public final class Parts {
    private Parts() {}

    /** Everything of a type that something contains, at any depth, in order. */
    public static <T> List<T> of(EObject whole, Class<T> type) {
        List<T> parts = new ArrayList<>();
        whole.eAllContents().forEachRemaining(part -> {
            if (type.isInstance(part)) {
                parts.add(type.cast(part));
            }
        });
        return parts;
    }

    /** The knots of all of a cell's tables over a signal, table by table. */
    public static List<Double> knots(Cell cell, SignalKind signal) {
        return of(cell, Axis.class).stream()
                .filter(axis -> axis.getArgument() instanceof Signal argument && argument.getKind() == signal)
                .flatMap(axis -> axis.getKnots().stream())
                .toList();
    }
}
