package org.cellwright.language.internal.lowering;

import java.util.Set;
import org.cellwright.core.Location;

/** The parameters and states that a formula can name. */
interface Variables {
    /** Those of an option's value: there are none. */
    Variables NONE = new Variables() {
        @Override
        public Set<String> names() {
            return Set.of();
        }

        @Override
        public Measured refer(String name, Location at, int depth) {
            throw new IllegalArgumentException(name);
        }
    };

    Set<String> names();

    /** A reference to one of the names, from within so many operations. */
    Measured refer(String name, Location at, int depth);
}
