package org.cellwright.live;

/**
 * One reading of a device, in SI units. Whatever the device does not send is NaN; only the current is required.
 *
 * @param time seconds on the device's own clock, as sent; Cellwright handles roll-over and reboots
 * @param current amperes, positive on discharge
 * @param temperature kelvin
 * @param soc the device's own estimate as a fraction, which is shown but never given to an estimator
 */
public record Sample(double time, double current, double voltage, double temperature, double soc) {}
