/** Support for compiled estimators, and the limits of a fitted cell. */
package org.cellwright.estimation.internal;
