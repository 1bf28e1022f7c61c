/** Nyquist and Bode plots, and the report of a cell's impedance. */
package org.cellwright.report.internal.impedance;
