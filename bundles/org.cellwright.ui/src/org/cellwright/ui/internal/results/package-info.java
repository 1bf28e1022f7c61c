/** The views that run a .cell file on data: Simulation, Comparison and Health. */
package org.cellwright.ui.internal.results;
