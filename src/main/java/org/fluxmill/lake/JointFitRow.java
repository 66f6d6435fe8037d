package org.fluxmill.lake;

import org.fluxmill.lake.internal.parquet.Flattened;

/** A row of {@code joint_fits}: one shape for a target's nights in one filter, in the columns of {@code transits}. */
public record JointFitRow(@Flattened TransitRow fit, int nights) {}
