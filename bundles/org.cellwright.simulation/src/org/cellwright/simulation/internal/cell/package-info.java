/** Simulates a compiled cell on a log, and finds the initial and reference SOC. */
package org.cellwright.simulation.internal.cell;
