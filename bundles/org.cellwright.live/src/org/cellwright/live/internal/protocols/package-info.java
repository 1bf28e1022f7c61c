/** The built-in protocols: text lines and VE.Direct. */
package org.cellwright.live.internal.protocols;
