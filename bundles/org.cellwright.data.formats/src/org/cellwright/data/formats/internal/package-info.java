/** The built-in importers, one package for each format, and the file signatures that they share. */
package org.cellwright.data.formats.internal;
