/** API: the state-space equations of a cell, and its checks against physics. */
package org.cellwright.circuit;
