/** Serial ports, the installed protocols, and the thread that guards calls to a plug-in. */
package org.cellwright.live.internal.port;
