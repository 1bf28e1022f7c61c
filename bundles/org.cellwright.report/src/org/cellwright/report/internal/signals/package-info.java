/** The signals of a run, with their names and units, and the figure of those that a user picks. */
package org.cellwright.report.internal.signals;
