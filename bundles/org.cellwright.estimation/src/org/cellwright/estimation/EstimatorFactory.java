package org.cellwright.estimation;

import org.cellwright.extensions.Settings;

/**
 * An estimator in plain Java, contributed to {@code org.cellwright.estimators} in place of a {@link Recipe}. It runs
 * wherever estimators do, but no code can be generated from it.
 */
@FunctionalInterface
public interface EstimatorFactory {
    /**
     * A new estimator that shares nothing with earlier ones. May be called by several threads at once.
     *
     * @param cell the user's cell, for this estimator alone
     */
    Estimator create(RunningCell cell, Settings options);
}
