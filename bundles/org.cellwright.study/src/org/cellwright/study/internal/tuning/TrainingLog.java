package org.cellwright.study.internal.tuning;

import org.cellwright.data.Log;

/** A log, and the true SOC of each of its samples. */
record TrainingLog(Log log, double[] soc) {}
