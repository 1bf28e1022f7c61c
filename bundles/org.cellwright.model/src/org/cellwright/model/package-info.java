/** API: the model graph, which is what a .cell file declares once its names and units are checked. */
package org.cellwright.model;
