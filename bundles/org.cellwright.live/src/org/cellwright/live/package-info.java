/** The API for serial protocols: a plug-in implements {@code Protocol} to turn a device's bytes into samples. */
package org.cellwright.live;
