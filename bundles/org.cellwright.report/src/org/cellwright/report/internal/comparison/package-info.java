/** The results of a comparison as an HTML page, SVG figures, LaTeX tables and JSON. */
package org.cellwright.report.internal.comparison;
