package org.cellwright.language.internal.lowering.formulas;

import java.util.Set;
import org.cellwright.core.Location;

/** The parameters and states that a formula can name. */
public interface Variables {
    /** For the value of an option, which can name none. */
    Variables NONE = new Variables() {
        @Override
        public Set<String> names() {
            return Set.of();
        }

        @Override
        public TypedFormula refer(String name, Location at, int depth) {
            throw new IllegalArgumentException(name);
        }
    };

    Set<String> names();

    /** A reference to one of the names. The depth counts the operations that enclose it. */
    TypedFormula refer(String name, Location at, int depth);
}
