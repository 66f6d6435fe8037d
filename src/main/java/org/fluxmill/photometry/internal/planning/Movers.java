package org.fluxmill.photometry.internal.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.MovingTarget;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.planning.Sources.Source;
import org.fluxmill.photometry.internal.planning.TrackSearch.Found;
import org.fluxmill.registration.Track;

/** Decides which of a night's marked targets move and along what track, and keeps their light out of its stars. */
public final class Movers {

    /** Another night's motion foretells tonight's to about this share, and only for so many days. */
    private static final double FORECAST_ERROR = 0.2;

    private static final double FORECAST_DAYS = 3.5;
    private static final double HOURS_PER_DAY = 24;

    private final Sources sources;
    private final Seeing seeing;
    private final NamePlacer placer;
    private final ChartTie chart;
    private final List<Mover> movers = new ArrayList<>();
    private final Set<Detection> taken = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private TrackSearch search;

    /** A target that is followed, in the reference frame's pixels and flux. Its flux is 0 if it was never found. */
    public record Mover(MovingTarget target, Track track, double flux) {}

    /** {@code placer} and {@code chart} are those of the night's stars with the movers still among them. */
    public Movers(List<MovingTarget> targets, Sources sources, Seeing seeing, NamePlacer placer, ChartTie chart) {
        this.sources = sources;
        this.seeing = seeing;
        this.placer = placer;
        this.chart = chart;
        targets.forEach(this::follow);
    }

    public List<Mover> found() {
        return movers;
    }

    /** The detections that are theirs. */
    public Set<Detection> taken() {
        return taken;
    }

    public List<String> warnings() {
        return warnings;
    }

    private void follow(MovingTarget target) {
        List<Track.Fix> marks = target.marks().stream()
                .flatMap(mark ->
                        placer.inReference(mark).map(place -> new Track.Fix(sources.jd(mark.frame()), place)).stream())
                .filter(mark -> Double.isFinite(mark.jd()))
                .toList();
        Optional<Track> track = target.certain() ? ofCertain(target, marks) : ofDoubtful(target, marks);
        if (track.isPresent()) {
            List<Source> own = own(track.get());
            own.forEach(source -> taken.add(source.found()));
            movers.add(new Mover(target, track.get(), own.isEmpty() ? 0 : ByKey.median(own, Source::flux)));
        } else if (target.certain()) {
            warnings.add(target.name() + " moves, and is not measured on this night: "
                    + (marks.isEmpty()
                            ? "it is neither marked nor found; give its x, y and frame"
                            : "nothing is seen to move from its mark; mark it on a second frame"));
        }
    }

    /** Blends with a star lie off the track, and must not become stars either. */
    private List<Source> own(Track track) {
        return search().along(track, seeing.size());
    }

    /** A lone mark means a moving object only if that is nearer to it than any star. */
    private Optional<Track> ofDoubtful(MovingTarget target, List<Track.Fix> marks) {
        if (marks.isEmpty() || sources.views().size() < 3 || isOnSteadyStar(marks.get(0))) {
            return Optional.empty();
        }
        Track.Fix mark = marks.get(0);
        for (Found found : search().past(mark, placer.reach())) {
            Set<Detection> own = own(found.track()).stream().map(Source::found).collect(Collectors.toSet());
            double toStar = StarMerger.merge(sources.views(), seeing, own).stream()
                    .mapToDouble(star -> star.position().distanceTo(mark.place()))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            if (TrackSearch.miss(found.track(), mark) < toStar && (toStar > placer.reach() || !keepsItsPixel(found))) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "%s moves among the stars by %.1f px an hour, and is followed",
                        target.name(),
                        daily(found.track()).distanceTo(new Point(0, 0)) / HOURS_PER_DAY));
                return Optional.of(found.track());
            }
        }
        return Optional.empty();
    }

    private boolean isOnSteadyStar(Track.Fix mark) {
        return sources.filledShare(mark.place(), Double.POSITIVE_INFINITY, sources.tolerance(), view -> true) == 1;
    }

    /** So does a defect while the stars drift, and an object that the telescope follows. */
    private static boolean keepsItsPixel(Found found) {
        Point first = found.sources().get(0).found().position();
        return found.sources().stream()
                .allMatch(source -> source.found().position().distanceTo(first) <= FrameStars.STATIONARY_PIXELS);
    }

    private Optional<Track> ofCertain(MovingTarget target, List<Track.Fix> marks) {
        return marks.stream()
                .limit(1)
                .flatMap(first -> search().past(first, placer.reach()).stream())
                .map(Found::track)
                .filter(track -> marks.stream().allMatch(mark -> TrackSearch.miss(track, mark) <= placer.reach()))
                .findFirst()
                .or(() -> throughMarks(target, marks))
                .or(() -> asForecast(target))
                .or(() -> atRest(target, marks));
    }

    /** Too faint or too seldom seen to be found, it is where the user says. */
    private Optional<Track> throughMarks(MovingTarget target, List<Track.Fix> marks) {
        if (marks.size() < 2
                || marks.stream().mapToDouble(Track.Fix::jd).distinct().count() < marks.size()) {
            return Optional.empty();
        }
        warnings.add(target.name() + ": the frames do not bear out its track, so it is measured on the line through"
                + " its marks; check them");
        Track rough = new Track(marks);
        return Optional.of(new Track(marks.stream()
                .map(mark -> sourceAt(mark, rough)
                        .map(source -> new Track.Fix(mark.jd(), source.place()))
                        .orElse(mark))
                .toList()));
    }

    private Optional<Source> sourceAt(Track.Fix mark, Track track) {
        return IntStream.range(0, sources.views().size())
                .filter(view -> sources.jd(view) == mark.jd())
                .boxed()
                .findFirst()
                .flatMap(view -> search().nearest(view, mark.place(), placer.closeReach(), track));
    }

    /** What moves as it did on another night, about where that motion leads. */
    private Optional<Track> asForecast(MovingTarget target) {
        Track charted = target.earlier().get(chart.number());
        if (charted == null) {
            return Optional.empty();
        }
        Track before = charted.carried(chart.toTonight());
        double now = sources.jd(0);
        Track.Fix last = before.fixes().stream()
                .min(Comparator.comparingDouble(fix -> Math.abs(fix.jd() - now)))
                .orElseThrow();
        Point motion = daily(before);
        double days = now - last.jd();
        double error = FORECAST_ERROR * motion.distanceTo(new Point(0, 0));
        if (!(Math.abs(days) <= FORECAST_DAYS)) {
            return Optional.empty();
        }
        Point expected =
                new Point(last.place().x() + days * motion.x(), last.place().y() + days * motion.y());
        Optional<Track> found =
                search().past(new Track.Fix(now, expected), placer.reach() + error * Math.abs(days)).stream()
                        .map(Found::track)
                        .filter(track -> daily(track).distanceTo(motion) <= error)
                        .findFirst();
        found.ifPresent(track -> warnings.add(
                target.name() + " is not marked on this night, and is taken to be what moves as it did on another"));
        return found;
    }

    /** In one frame, or a short run of them, it is the source that stays about its mark. */
    private Optional<Track> atRest(MovingTarget target, List<Track.Fix> marks) {
        Optional<Track> track = marks.stream()
                .flatMap(mark -> sourceAt(mark, resting(mark)).stream())
                .flatMap(seen -> search().settled(resting(new Track.Fix(seen.jd(), seen.place()))).stream())
                .findFirst();
        if (track.isPresent() && sources.views().size() > 1) {
            warnings.add(target.name() + " hardly moves on this night; check that its mark is not on a star");
        }
        return track;
    }

    private static Track resting(Track.Fix fix) {
        return new Track(List.of(fix, new Track.Fix(fix.jd() + 1, fix.place())));
    }

    /** The mean motion in a day. */
    private static Point daily(Track track) {
        Track.Fix first = track.fixes().get(0);
        Track.Fix last = track.fixes().get(track.fixes().size() - 1);
        double days = last.jd() - first.jd();
        return new Point(
                (last.place().x() - first.place().x()) / days,
                (last.place().y() - first.place().y()) / days);
    }

    private TrackSearch search() {
        if (search == null) {
            search = new TrackSearch(sources, seeing);
        }
        return search;
    }
}
