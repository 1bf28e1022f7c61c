/** Imports Excel workbooks: .xlsx and .xls. */
package org.cellwright.data.formats.internal.excel;
