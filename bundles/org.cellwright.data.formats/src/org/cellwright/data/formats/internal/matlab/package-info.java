/** Imports the tables in MATLAB files. */
package org.cellwright.data.formats.internal.matlab;
