/** The charges and discharges of a log: their summary by cycle, voltage over charge, and dQ/dV. */
package org.cellwright.data.internal.cycles;
