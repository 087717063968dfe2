package dev.assetline.graph.internal;

/**
 * The test of a stage whose results someone wants before the wave has ended: see {@link Preview}. A
 * watch of such a pipeline also starts its jobs before the quiet time is over.
 */
public interface Urgent extends StableTest {}
