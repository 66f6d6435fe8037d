package org.fluxmill.fits.frames;

import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Site;

/**
 * Spreads what one header proved to its fellows. A header's own altitude can show that its longitude is west-positive
 * or its RA in hours, but not at the moments when both readings fit, nor on a calibration frame.
 */
public final class Mending {

    // The lake knows what a header proved only by these warnings, so their wording must stay.
    static final String WEST =
            "longitude is taken as west-positive, since only that fits the header's altitude or airmass";
    static final String HOURS = "RA is taken as hours, since only that fits the header's altitude or airmass";
    static final String UNMENDED = "site, pointing and time disagree with the header's altitude or airmass;"
            + " check the clock, the longitude and the coordinates";

    /** Pointings this close are of one field. */
    private static final double SAME_FIELD_DEG = 1;

    private Mending() {}

    /** The same frames in the same order, with one reading of each site and pointing. */
    public static List<FrameInfo> spread(List<FrameInfo> frames) {
        List<Site> sites = mended(frames, WEST).map(FrameInfo::site).distinct().toList();
        List<Equatorial> pointings =
                mended(frames, HOURS).map(FrameInfo::pointing).distinct().toList();
        return frames.stream()
                .map(frame ->
                        frame.placed(mendedSite(frame.site(), sites), mendedPointing(frame.pointing(), pointings)))
                .toList();
    }

    /** Where more frames stay at odds than were mended, the fault is another, and those few fitted by chance. */
    private static Stream<FrameInfo> mended(List<FrameInfo> frames, String how) {
        List<FrameInfo> mended =
                frames.stream().filter(frame -> frame.warnings().contains(how)).toList();
        long unmended = frames.stream()
                .filter(frame -> frame.warnings().contains(UNMENDED))
                .count();
        return mended.size() > unmended ? mended.stream() : Stream.empty();
    }

    private static Site mendedSite(Site site, List<Site> proven) {
        return site != null && proven.contains(mirrored(site)) ? mirrored(site) : site;
    }

    private static Equatorial mendedPointing(Equatorial pointing, List<Equatorial> proven) {
        if (pointing == null || pointing.raDeg() > 24 || isNear(pointing, proven)) {
            return pointing;
        }
        Equatorial inHours = new Equatorial(pointing.raDeg() * 15, pointing.decDeg());
        return isNear(inHours, proven) ? inHours : pointing;
    }

    private static boolean isNear(Equatorial pointing, List<Equatorial> others) {
        return others.stream().anyMatch(other -> other.separationDeg(pointing) < SAME_FIELD_DEG);
    }

    static Site mirrored(Site site) {
        return new Site(site.latitudeDeg(), -site.longitudeDeg(), site.elevationM());
    }
}
