/** Parses times and dates, and repairs a time column. */
package org.cellwright.data.internal.time;
