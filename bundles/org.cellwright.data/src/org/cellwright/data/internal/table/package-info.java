/** Finds a table's header, the meaning and unit of each column, and parses its cells. */
package org.cellwright.data.internal.table;
