/** Building blocks for HTML pages and SVG charts that need no script and no other file. */
package org.cellwright.report.internal.html;
