/** Methods that read R0 and RC pairs directly from pulses, relaxations or recursive least squares. */
package org.cellwright.identify.internal.direct;
