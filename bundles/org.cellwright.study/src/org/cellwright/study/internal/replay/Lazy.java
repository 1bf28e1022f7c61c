package org.cellwright.study.internal.replay;

import java.util.function.Supplier;
import org.cellwright.core.InputException;

/** A value that is made when it is first wanted. If making it is refused as bad input, it stays refused. */
final class Lazy<T> {
    private T value;
    private InputException refusal;

    synchronized T get(Supplier<T> making) {
        if (value == null && refusal == null) {
            try {
                value = making.get();
            } catch (InputException e) {
                refusal = e;
            }
        }
        if (refusal != null) {
            throw refusal;
        }
        return value;
    }
}
