/** Reads and checks .cell files. */
package org.cellwright.language;
