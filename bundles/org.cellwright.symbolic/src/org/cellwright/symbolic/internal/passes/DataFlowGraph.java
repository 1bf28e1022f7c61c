package org.cellwright.symbolic.internal.passes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/** A part of a routine as a graph of expressions, with no locals and no order within it: the form that passes work on. */
public sealed interface DataFlowGraph {
    /** The values that are printed under one title. */
    record Section(String title, List<Expr> values) {}

    /** Stores that happen at once, from variables and elements to their new values. */
    record Assignments(List<Section> sections, Map<Expr, Expr> stores) implements DataFlowGraph {
        public Assignments() {
            this(new ArrayList<>(), new LinkedHashMap<>());
        }
    }

    record Repeat(Expr condition, Symbol counter, int count, List<DataFlowGraph> body) implements DataFlowGraph {}
}
