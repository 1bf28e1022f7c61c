/** Finds the {@code fit(...)} values in the text of a cell, and writes the fitted values back into it. */
package org.cellwright.identify.internal.template;
