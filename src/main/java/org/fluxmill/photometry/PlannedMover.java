package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.List;
import org.fluxmill.registration.Track;

/**
 * A {@link MovingTarget} that is followed tonight. Places and fluxes are those of the reference frame.
 *
 * @param id that of its {@link PlannedStar}
 * @param noise the flux that one frame shows at one sigma
 * @param stars those that it may pass; one that is not measured has id 0
 */
public record PlannedMover(String name, int id, Track track, double flux, double noise, List<CatalogueStar> stars)
        implements Serializable {}
