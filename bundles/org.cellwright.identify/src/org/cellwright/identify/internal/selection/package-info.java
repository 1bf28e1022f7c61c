/** Scores models on data that they were not fitted to, and chooses among them. */
package org.cellwright.identify.internal.selection;
