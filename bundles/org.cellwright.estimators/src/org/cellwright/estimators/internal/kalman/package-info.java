/** The Kalman family and the particle filter, with the stages, noise models and parameter tracking that they share. */
package org.cellwright.estimators.internal.kalman;
