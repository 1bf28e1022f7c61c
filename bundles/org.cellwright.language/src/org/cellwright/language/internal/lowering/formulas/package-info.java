/** Lowers expressions, tables and fit(...) to formulas with checked units. */
package org.cellwright.language.internal.lowering.formulas;
