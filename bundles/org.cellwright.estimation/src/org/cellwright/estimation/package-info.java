/** API: what an estimator is written on, and compiled cells and estimators. */
package org.cellwright.estimation;
