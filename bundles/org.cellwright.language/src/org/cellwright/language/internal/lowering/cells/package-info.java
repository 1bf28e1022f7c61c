/** Lowers cells to the model graph: inheritance, values, states and circuits. */
package org.cellwright.language.internal.lowering.cells;
