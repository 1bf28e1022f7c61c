package org.cellwright.study.internal.replay;

import java.util.function.Supplier;
import org.cellwright.core.InputException;

/** A value that is computed on first use. An InputException is remembered, and thrown again at each use. */
final class Lazy<T> {
    private T value;
    private InputException error;

    synchronized T get(Supplier<T> making) {
        if (value == null && error == null) {
            try {
                value = making.get();
            } catch (InputException e) {
                error = e;
            }
        }
        if (error != null) {
            throw error;
        }
        return value;
    }
}
