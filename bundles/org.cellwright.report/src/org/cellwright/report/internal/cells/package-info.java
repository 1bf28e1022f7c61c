/** Reports on a cell: its fit and its health. */
package org.cellwright.report.internal.cells;
