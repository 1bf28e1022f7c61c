/** Prints step programs as Java, and compiles and loads them in memory. */
package org.cellwright.codegen.internal.java;
