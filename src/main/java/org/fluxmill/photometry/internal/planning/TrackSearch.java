package org.fluxmill.photometry.internal.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.planning.Sources.Source;
import org.fluxmill.registration.Track;

/**
 * Finds what moves steadily past a mark. Each pair of loose sources proposes a line; a source bears it out only if its
 * place is empty once the line has moved on, so no star can. The best lines are bent to their sources, and kept if
 * chance, noise and blending cannot explain them.
 */
final class TrackSearch {

    /** The loose sources nearest to the mark that are paired. */
    private static final int MOST_PAIRED = 4000;

    private static final int TRACKS_TRIED = 8;
    private static final int REFINEMENTS = 6;
    private static final int LEAST_SOURCES = 3;
    private static final double MOST_CHANCE = 1e-3;

    /** A blend that comes apart makes a step, which is five times its scatter about a line. */
    private static final double LEAST_TRAVEL_IN_SCATTERS = 8;

    /** Stars nearer than this many sizes pull at each other's positions. */
    private static final double PULL_SIZES = 1.5;

    /** Distortion that matching missed moves a patch of stars together, by no more than this. */
    private static final double DISTORTION_PIXELS = 10;

    private static final int WITNESSES = 5;
    private static final double WITNESS_SIGMAS = 10;

    private final Sources sources;
    private final double size;
    private final double tolerance;
    private final List<Source> loose;

    /** A track, and the detections of what follows it. */
    record Found(Track track, List<Source> sources) {}

    private record Seed(Source from, Source to, long support) {}

    TrackSearch(Sources sources, Seeing seeing) {
        this.sources = sources;
        this.size = seeing.size();
        this.tolerance = sources.tolerance();
        this.loose = views().boxed()
                .flatMap(view -> sources.in(view).stream())
                .filter(sources::isLoose)
                .toList();
    }

    /** The tracks that are within {@code reach} of the mark at its time, nearest first. */
    List<Found> past(Track.Fix mark, double reach) {
        List<Seed> seeds = seeds(mark, reach);
        List<Found> found = new ArrayList<>();
        Set<Source> used = new HashSet<>();
        int tried = 0;
        for (Seed seed : seeds) {
            if (seed.support < LEAST_SOURCES || tried == TRACKS_TRIED) {
                break;
            }
            if (!used.contains(seed.from) || !used.contains(seed.to)) {
                tried++;
                Found refined = refined(line(seed.from, seed.to));
                if (isReal(refined, seeds.size()) && miss(refined.track, mark) <= reach) {
                    found.add(refined);
                }
                used.addAll(refined.sources);
            }
        }
        found.sort(Comparator.comparingDouble(one -> miss(one.track, mark)));
        return found;
    }

    static double miss(Track track, Track.Fix mark) {
        return track.at(mark.jd()).distanceTo(mark.place());
    }

    private List<Seed> seeds(Track.Fix mark, double reach) {
        List<Source> near = loose.stream()
                .sorted(Comparator.comparingDouble(source -> source.place().distanceTo(mark.place())))
                .limit(MOST_PAIRED)
                .toList();
        List<Seed> seeds = new ArrayList<>();
        for (Source from : near) {
            for (Source to : near) {
                if (from.jd() < to.jd()
                        && between(from, to, mark.jd()).distanceTo(mark.place()) <= reach
                        && from.place().distanceTo(to.place()) > tolerance) {
                    seeds.add(
                            new Seed(from, to, along(line(from, to), tolerance).size()));
                }
            }
        }
        seeds.sort(Comparator.comparingLong(seed -> -seed.support));
        return seeds;
    }

    private static Point between(Source from, Source to, double jd) {
        double share = (jd - from.jd()) / (to.jd() - from.jd());
        return new Point(
                from.place().x() + share * (to.place().x() - from.place().x()),
                from.place().y() + share * (to.place().y() - from.place().y()));
    }

    private static Track line(Source from, Source to) {
        return new Track(List.of(new Track.Fix(from.jd(), from.place()), new Track.Fix(to.jd(), to.place())));
    }

    /** A rough track fitted to the sources along it, if most views have one. */
    Optional<Track> settled(Track rough) {
        Track track = refined(rough).track;
        return 2 * along(track, tolerance).size() > sources.views().size() ? Optional.of(track) : Optional.empty();
    }

    private Found refined(Track line) {
        Found found = new Found(line, List.of());
        for (int pass = 0; pass < REFINEMENTS; pass++) {
            Track track = found.track;
            List<Source> own = along(track, 2 * tolerance);
            List<Source> clear = own.stream()
                    .filter(source -> !stays(source, track, PULL_SIZES * size))
                    .toList();
            List<Source> fitted = times(clear) >= Math.max(LEAST_SOURCES, own.size() / 2) ? clear : own;
            if (times(fitted) < LEAST_SOURCES) {
                break;
            }
            found = new Found(SmoothTrack.through(fitted), fitted);
        }
        return found;
    }

    private static long times(List<Source> some) {
        return some.stream().mapToDouble(Source::jd).distinct().count();
    }

    /** In each view the source nearest to the track, of those within a radius that do not stay behind. */
    List<Source> along(Track track, double radius) {
        List<Source> own = new ArrayList<>();
        for (int view = 0; view < sources.views().size(); view++) {
            Point place = track.at(sources.jd(view));
            if (Double.isFinite(place.x()) && sources.isFilled(view, place, radius)) {
                nearest(view, place, radius, track).ifPresent(own::add);
            }
        }
        return own;
    }

    Optional<Source> nearest(int view, Point place, double radius, Track track) {
        return sources.within(view, place, radius).stream()
                .filter(source -> !stays(source, track, tolerance))
                .min(Comparator.comparingDouble(source -> source.place().distanceTo(place)));
    }

    /** Whether something is mostly still within a radius of the source, in the frames where the track has left. */
    private boolean stays(Source source, Track track, double radius) {
        double share = sources.filledShare(
                source.place(),
                source.sigmas(),
                radius,
                view -> track.at(sources.jd(view)).distanceTo(source.place()) > radius + tolerance);
        return share >= 0.5;
    }

    private boolean isReal(Found found, int trials) {
        List<Source> own = found.sources;
        if (own.isEmpty()) {
            return false;
        }
        List<Track.Fix> fixes = found.track.fixes();
        double travel =
                fixes.get(0).place().distanceTo(fixes.get(fixes.size() - 1).place());
        double scatter = SmoothTrack.scatter(found.track, own);
        double noise = size / ByKey.median(own, source -> source.found().significance());
        return scatter <= tolerance
                && travel >= Math.max(2 * tolerance, LEAST_TRAVEL_IN_SCATTERS * Math.max(scatter, noise / 2))
                && own.size() >= missed(found)
                && logChance(own.size(), trials) < Math.log(MOST_CHANCE)
                && (travel > PULL_SIZES * size || keepsItsLight(own))
                && (travel > DISTORTION_PIXELS || hasSteadyNeighbours(own));
    }

    private long missed(Found found) {
        double sigmas = ByKey.median(found.sources, Source::sigmas);
        return views().filter(view -> {
                    Point place = found.track.at(sources.jd(view));
                    return sources.couldShow(view, place, sigmas) && !sources.isFilled(view, place, PULL_SIZES * size);
                })
                .count();
    }

    /** How often loose sources, strewn at random, would put so many on one of the lines that were tried. */
    private double logChance(int count, int trials) {
        FrameStars frame = sources.views().get(0).survey();
        int frames = sources.views().size();
        double each = Math.PI * tolerance * tolerance * loose.size() / frames / frame.width() / frame.height();
        return Math.log(trials)
                + CombinatoricsUtils.binomialCoefficientLog(frames - 2, count - 2)
                + (count - 2) * Math.log(each);
    }

    /** The middle of a close pair also creeps, when one of the two fades. */
    private static boolean keepsItsLight(List<Source> own) {
        List<Source> inTime =
                own.stream().sorted(Comparator.comparingDouble(Source::jd)).toList();
        return ProperMotions.areAlike(
                inTime.get(0).flux(), inTime.get(inTime.size() - 1).flux());
    }

    private boolean hasSteadyNeighbours(List<Source> own) {
        Source first = own.stream().min(Comparator.comparingDouble(Source::jd)).orElseThrow();
        List<Source> witnesses = sources.in(first.view()).stream()
                .filter(source -> !source.equals(first) && source.sigmas() >= WITNESS_SIGMAS)
                .sorted(Comparator.comparingDouble(source -> source.place().distanceTo(first.place())))
                .limit(WITNESSES)
                .toList();
        return 2 * witnesses.stream().filter(sources::isLoose).count() < witnesses.size();
    }

    private IntStream views() {
        return IntStream.range(0, sources.views().size());
    }
}
