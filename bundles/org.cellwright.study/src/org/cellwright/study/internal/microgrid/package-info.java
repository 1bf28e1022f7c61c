/** Simulates a solar micro-grid in which an estimated SOC controls the switch to the grid, and reads weather files. */
package org.cellwright.study.internal.microgrid;
