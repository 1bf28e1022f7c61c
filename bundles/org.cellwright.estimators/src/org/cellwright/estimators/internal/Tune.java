package org.cellwright.estimators.internal;
final class Tune { static double p(String n, double d) { return Double.parseDouble(System.getProperty(n, "" + d)); } }
