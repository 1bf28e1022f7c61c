package org.cellwright.tuning;

import org.cellwright.data.Log;

/** A log, and the true SOC of each of its samples. */
record Lesson(Log log, double[] soc) {}
