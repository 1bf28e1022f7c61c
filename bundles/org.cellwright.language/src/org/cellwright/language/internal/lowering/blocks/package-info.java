/** Lowers estimators, data, studies, loads and micro-grids to the model graph. */
package org.cellwright.language.internal.lowering.blocks;
