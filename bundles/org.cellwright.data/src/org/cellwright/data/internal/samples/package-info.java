/** Builds a log from a table's columns: sign of the current, charge counters and markers for missing values. */
package org.cellwright.data.internal.samples;
