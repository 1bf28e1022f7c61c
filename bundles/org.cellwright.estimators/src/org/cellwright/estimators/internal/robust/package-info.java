/** The estimator {@code robust}: a Gaussian sum filter over the SOC, a sensor offset and the model's error. */
package org.cellwright.estimators.internal.robust;
