/** Runs a fit: prepares the data, fits a cell to it, and describes the result. */
package org.cellwright.identify.internal.fitting;
