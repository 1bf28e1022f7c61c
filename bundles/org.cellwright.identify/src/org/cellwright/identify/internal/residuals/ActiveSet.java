package org.cellwright.identify.internal.residuals;

import java.util.function.IntPredicate;

/** The unknowns that affect the voltage at present. Of a long table, only the entries near the SOC do. */
final class ActiveSet {
    private final int[] members;
    private final boolean[] isMember;
    private int size;

    ActiveSet(int unknowns) {
        members = new int[unknowns];
        isMember = new boolean[unknowns];
    }

    /** The first {@link #size} entries are valid. */
    int[] members() {
        return members;
    }

    int size() {
        return size;
    }

    void add(int unknown) {
        if (!isMember[unknown]) {
            isMember[unknown] = true;
            members[size++] = unknown;
        }
    }

    void removeIf(IntPredicate test) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int unknown = members[i];
            if (test.test(unknown)) {
                isMember[unknown] = false;
            } else {
                members[kept++] = unknown;
            }
        }
        size = kept;
    }
}
