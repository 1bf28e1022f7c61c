/** The cell's model as the estimators use it, its nominal values, and the outputs for energy and power. */
package org.cellwright.estimators.internal.plant;
