package org.cellwright.generation;

import org.cellwright.extensions.Settings;

/** Generates the files for an estimator or a cell. Contributed to {@code org.cellwright.targets}. */
@FunctionalInterface
public interface Target {
    /**
     * @param options the values of the options that the contribution declares
     * @throws org.cellwright.core.InputException if the subject or the options do not suit this target
     */
    Output generate(Subject subject, Settings options);
}
