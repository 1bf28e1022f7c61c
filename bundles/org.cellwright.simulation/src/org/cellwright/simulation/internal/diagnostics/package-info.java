/** Checks a log for sensor faults, and whether it matches a cell. */
package org.cellwright.simulation.internal.diagnostics;
