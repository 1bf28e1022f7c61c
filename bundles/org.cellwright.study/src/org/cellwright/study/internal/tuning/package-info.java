/** Tunes an estimator's options, trains neural networks, and writes the values into the .cell file. */
package org.cellwright.study.internal.tuning;
