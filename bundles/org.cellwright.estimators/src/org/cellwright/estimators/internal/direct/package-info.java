/** Estimators without a feedback gain: Coulomb counting, the OCV look-up and neural networks. */
package org.cellwright.estimators.internal.direct;
