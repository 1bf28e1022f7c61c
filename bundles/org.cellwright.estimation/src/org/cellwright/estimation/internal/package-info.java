/** The outputs and the saved state of a compiled estimator. */
package org.cellwright.estimation.internal;
