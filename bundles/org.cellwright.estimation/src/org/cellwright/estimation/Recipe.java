package org.cellwright.estimation;

import org.cellwright.circuit.StateSpace;
import org.cellwright.extensions.Settings;

/** An estimator, written once over symbols and so for every cell. Contributed to {@code org.cellwright.estimators}. */
@FunctionalInterface
public interface Recipe {
    /**
     * Writes the estimator's variables and stages. The inputs of a step are the {@code Signals} and
     * {@link EstimatorBuilder#VOLTAGE}.
     *
     * @throws org.cellwright.core.InputException if the estimator makes no sense for this cell
     */
    void write(StateSpace cell, Settings options, EstimatorBuilder estimator);
}
