package org.cellwright.symbolic.internal.printing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Statement;

/**
 * Cuts statements into passages: some locals, and then either one loop or stores of which none reads what another wrote.
 * A local that depends on the program's memory is used in its own passage only.
 */
public final class Passages {
    private Passages() {}

    public static List<List<Statement>> of(List<Statement> lines) {
        List<List<Statement>> passages = new ArrayList<>();
        Set<Object> written = new HashSet<>();
        Set<Expr> targets = new HashSet<>();
        Statement previous = null;
        for (Statement line : lines) {
            boolean goesOn = previous instanceof Statement.Store
                    ? line instanceof Statement.Store store
                            && !targets.contains(store.target())
                            && !reads(store, written)
                    : previous != null && !(previous instanceof Statement.Loop);
            if (!goesOn) {
                passages.add(new ArrayList<>());
                written.clear();
                targets.clear();
            }
            passages.getLast().add(line);
            if (line instanceof Statement.Store store) {
                written.add(place(store.target()));
                targets.add(store.target());
            }
            previous = line;
        }
        return passages;
    }

    /** The array of an element; any other node itself. */
    public static Object place(Expr node) {
        return node instanceof Element element ? element.array() : node;
    }

    private static boolean reads(Statement.Store store, Set<Object> places) {
        List<Expr> read = new ArrayList<>(store.target().operands());
        read.add(store.value());
        return Expr.nodes(read).stream().map(Passages::place).anyMatch(places::contains);
    }
}
