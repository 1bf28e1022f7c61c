/** Compares estimators: test cases from logs and scenarios, each estimator's result, and the overall ranking. */
package org.cellwright.study.internal.comparison;
