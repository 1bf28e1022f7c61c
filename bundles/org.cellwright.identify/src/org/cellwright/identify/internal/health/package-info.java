/** Estimates a fitted cell's present capacity and resistance from a log. */
package org.cellwright.identify.internal.health;
