package org.cellwright.symbolic.internal.printing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Statement;

/**
 * Splits statements into basic blocks: local declarations, followed by either one loop or a set of independent stores.
 * A local that depends on the program's memory is used only in its own block.
 */
public final class BasicBlocks {
    private BasicBlocks() {}

    public static List<List<Statement>> of(List<Statement> lines) {
        List<List<Statement>> basicBlocks = new ArrayList<>();
        Set<Object> written = new HashSet<>();
        Set<Expr> targets = new HashSet<>();
        Statement previous = null;
        for (Statement line : lines) {
            boolean continuesBlock = previous instanceof Statement.Store
                    ? line instanceof Statement.Store store
                            && !targets.contains(store.target())
                            && !reads(store, written)
                    : previous != null && !(previous instanceof Statement.Loop);
            if (!continuesBlock) {
                basicBlocks.add(new ArrayList<>());
                written.clear();
                targets.clear();
            }
            basicBlocks.getLast().add(line);
            if (line instanceof Statement.Store store) {
                written.add(location(store.target()));
                targets.add(store.target());
            }
            previous = line;
        }
        return basicBlocks;
    }

    /** The array of an element; any other node itself. */
    public static Object location(Expr node) {
        return node instanceof Element element ? element.array() : node;
    }

    private static boolean reads(Statement.Store store, Set<Object> locations) {
        List<Expr> read = new ArrayList<>(store.target().operands());
        read.add(store.value());
        return Expr.nodes(read).stream().map(BasicBlocks::location).anyMatch(locations::contains);
    }
}
