/** Draws a cell's circuit. */
package org.cellwright.report.internal.schematic;
