/** Runs a compiled estimator over a log, with sensor faults and parameter errors. */
package org.cellwright.study.internal.replay;
