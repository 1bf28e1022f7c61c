/** JSON text, and the keys that all results share. */
package org.cellwright.report.internal.json;
