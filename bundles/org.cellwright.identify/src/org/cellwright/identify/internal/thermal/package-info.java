/** Fits a cell's thermal model to its logged temperature, after the circuit has been fitted to the voltage. */
package org.cellwright.identify.internal.thermal;
