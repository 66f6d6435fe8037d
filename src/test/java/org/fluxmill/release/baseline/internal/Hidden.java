package org.fluxmill.release.baseline.internal;

/** An internal type, for a test to leak. */
public interface Hidden {}
