/** Prints step programs as C99, for one cell or for a pack. */
package org.cellwright.codegen.internal.c;
