/** API: symbolic expressions and matrices, and the step programs that are built from them. */
package org.cellwright.symbolic;
