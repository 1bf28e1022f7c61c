/** What a folder of results was made from, and checking it against its inputs and a new run. */
package org.cellwright.report.internal.manifest;
