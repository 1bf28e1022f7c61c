/** Differentiation, substitution, evaluation and printing of expressions. */
package org.cellwright.symbolic.internal.algebra;
