/** Imports delimited and space-aligned text in any encoding. */
package org.cellwright.data.formats.internal.text;
