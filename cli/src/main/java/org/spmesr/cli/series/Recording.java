package org.spmesr.cli.series;

/** The {@link Samples} of a series as arrays of one length, which belong to the caller. */
public record Recording(double[] time, double[] demand, double[] voltage, double[] temperature) {}
