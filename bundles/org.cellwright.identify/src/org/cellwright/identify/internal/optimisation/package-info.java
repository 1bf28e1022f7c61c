/** Minimises the objective of a fit, and estimates the uncertainty of the result. */
package org.cellwright.identify.internal.optimisation;
