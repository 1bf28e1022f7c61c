/** Runs a cell through a load, as a battery cycler would. */
package org.cellwright.simulation.internal.loads;
