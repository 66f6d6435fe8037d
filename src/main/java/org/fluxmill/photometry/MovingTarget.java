package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.fluxmill.registration.Track;

/**
 * A target that may move among the stars. If it does, a {@link NamedStar} of its name means it, and no star.
 *
 * @param starId the id that it has moved under before, or 0
 * @param certain whether it is known to move; otherwise the frames must show it
 * @param marks where the user saw it tonight; perhaps nowhere
 * @param earlier by chart, its track on the night nearest to this one
 */
public record MovingTarget(String name, int starId, boolean certain, List<NamedStar> marks, Map<Integer, Track> earlier)
        implements Serializable {}
