/** The errors of a cell on measured data, with their derivatives by the fitted values. */
package org.cellwright.identify.internal.residuals;
