/** Builds impedance spectra from a table's columns: sweeps, the sign of the imaginary part and the Kramers-Kronig test. */
package org.cellwright.data.internal.spectrum;
