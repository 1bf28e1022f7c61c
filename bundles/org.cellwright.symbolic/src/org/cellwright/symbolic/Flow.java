package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A part of a routine as a graph of expressions, with no locals and no order within it: the form that passes work on. */
sealed interface Flow {
    /** The values that are printed under one title. */
    record Section(String title, List<Expr> values) {}

    /** Stores that happen at once, from variables and elements to their new values. */
    record Run(List<Section> sections, Map<Expr, Expr> stores) implements Flow {
        Run() {
            this(new ArrayList<>(), new LinkedHashMap<>());
        }
    }

    record Repeat(Expr condition, Symbol counter, int count, List<Flow> body) implements Flow {}
}
