/** The Live view, which runs estimators on the samples of a serial device. */
package org.cellwright.ui.internal.live;
