/** API for measured data: logs, reading and writing them, and the interface of importers. */
package org.cellwright.data;
