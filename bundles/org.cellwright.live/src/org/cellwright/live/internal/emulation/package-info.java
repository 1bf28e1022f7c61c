/** Simulated devices: the demo battery, and logs or cells played through a protocol's encoder. */
package org.cellwright.live.internal.emulation;
