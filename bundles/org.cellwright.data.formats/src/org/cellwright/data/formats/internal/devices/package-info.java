/** Imports captures of serial devices: VE.Direct dumps and live recordings. */
package org.cellwright.data.formats.internal.devices;
