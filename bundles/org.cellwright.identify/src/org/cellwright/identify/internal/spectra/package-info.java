/** Fits a cell to impedance spectra: their SOC, their residuals, and a search that needs no guesses. */
package org.cellwright.identify.internal.spectra;
