package org.fluxmill.jobs.internal.frames;

import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Vantage;

/** One frame's times and airmass for any star. What cannot be known is NaN: a JD is never passed off as a BJD. */
public final class FrameClock {

    private final FrameInfo frame;
    private final Vantage vantage;
    private final Reading ofField;

    /** The middle of an exposure, as seen towards one direction. */
    public record Reading(double hjdUtc, double bjdTdb, double airmass) {}

    /** {@code fieldDirection} may be null, which leaves it to the header's pointing. */
    public FrameClock(FrameInfo frame, Equatorial fieldDirection) {
        this.frame = frame;
        // An imported table may give a barycentric time alone, and no site.
        this.vantage = Double.isNaN(frame.jdUtc()) ? null : Vantage.at(frame.jdUtc(), frame.site());
        Equatorial direction = fieldDirection != null ? fieldDirection : frame.pointing();
        this.ofField = direction != null
                ? towards(direction)
                : new Reading(Double.NaN, frame.clockBjdTdb(), frame.headerAirmass());
    }

    /** For a star, or with null for the field. */
    public Reading read(Equatorial star) {
        return star == null ? ofField : towards(star);
    }

    private Reading towards(Equatorial direction) {
        double airmass = frame.site() == null ? frame.headerAirmass() : vantage.airmass(direction);
        return Double.isNaN(frame.clockBjdTdb())
                ? new Reading(vantage.hjdUtc(direction), vantage.bjdTdb(direction), airmass)
                : new Reading(Double.NaN, frame.clockBjdTdb(), airmass);
    }
}
