/** Luenberger, proportional-integral and sliding-mode observers. */
package org.cellwright.estimators.internal.observers;
