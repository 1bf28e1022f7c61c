/** Formats .cell text by changing only white space. */
package org.cellwright.language.ide.internal.formatting;
