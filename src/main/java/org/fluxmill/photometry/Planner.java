package org.fluxmill.photometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.internal.apertures.ApertureChoice;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.measuring.StarLocator;
import org.fluxmill.photometry.internal.planning.ChartTie;
import org.fluxmill.photometry.internal.planning.Movers;
import org.fluxmill.photometry.internal.planning.NamePlacer;
import org.fluxmill.photometry.internal.planning.NamePlacer.Place;
import org.fluxmill.photometry.internal.planning.Neighbours;
import org.fluxmill.photometry.internal.planning.Sources;
import org.fluxmill.photometry.internal.planning.StarMerger;
import org.fluxmill.photometry.internal.planning.View;
import org.fluxmill.photometry.internal.saturation.Ceiling;
import org.fluxmill.registration.PointIndex;
import org.fluxmill.registration.StarPattern;
import org.fluxmill.registration.Track;
import org.fluxmill.registration.Transform;

/** Turns a night's surveys into its {@link Plan}: the stars and their ids, the apertures, and the ceiling. */
public final class Planner {

    /** Stars fainter than this come and go with the transparency, and only confuse matching. */
    private static final double GUIDE_SIGMAS = 8;

    /** Neighbours' light, over the star's own, that pulls a centroid and that earns {@link StarFlag#CROWDED}. */
    private static final double PULLING_LIGHT = 0.1;

    private static final double CROWDING_LIGHT = 0.02;

    /** One spoiled survey may enlarge the apertures only this much; a spell of poor focus counts in full. */
    private static final double MAX_WORST_EXTENT_RATIO = 2;

    private static final double POOR_SEEING_QUANTILE = 0.75;

    /** The wings of a bright star can reach a faint object this many sizes away. */
    private static final double PASSING_SIZES = 30;

    private final PhotometryOptions options;
    private final List<View> views;
    private final Seeing seeing;
    private final List<Detection> detected;
    private final Apertures apertures;
    private final ChartTie chart;
    private final Sources sources;

    private final List<Survey> surveys;
    private final NamePlacer placer;
    private final Neighbours neighbours;
    private final List<PlannedStar> planned = new ArrayList<>();
    private final Map<Integer, Integer> idsByDetection = new HashMap<>();

    private Planner(
            List<Survey> surveys,
            List<View> views,
            Seeing seeing,
            List<Detection> detected,
            Catalogue existing,
            PhotometryOptions options) {
        this.options = options;
        this.surveys = surveys;
        this.views = views;
        this.seeing = seeing;
        this.detected = detected;
        double worst = Math.max(
                quantile(views, Seeing::extent, POOR_SEEING_QUANTILE),
                Math.min(quantile(views, Seeing::extent, 1), MAX_WORST_EXTENT_RATIO * seeing.extent()));
        this.apertures = ApertureChoice.of(seeing, worst, options);
        Map<String, Double> times = new HashMap<>();
        surveys.forEach(survey -> times.put(survey.frame(), survey.jdUtc()));
        this.chart = ChartTie.of(
                existing,
                detected,
                views.get(0),
                seeing,
                times.get(views.get(0).survey().frame()));
        this.sources = new Sources(views, times, seeing);
        this.placer = new NamePlacer(surveys.stream().map(Survey::stars).toList(), views, detected, seeing);
        this.neighbours = new Neighbours(detected, seeing);
    }

    /**
     * Plans a night of one field.
     *
     * @param surveys several frames from across the night, in time order, with every frame that a named star names
     * @param existing the field's catalogue from other nights, or from an earlier run
     */
    public static Outcome<Plan> plan(
            List<Survey> surveys, Catalogue existing, List<NamedStar> named, PhotometryOptions options) {
        return plan(surveys, existing, named, List.of(), options);
    }

    /** The same with targets that may move, for which the surveys need their times. */
    public static Outcome<Plan> plan(
            List<Survey> surveys,
            Catalogue existing,
            List<NamedStar> named,
            List<MovingTarget> moving,
            PhotometryOptions options) {
        List<Survey> checked =
                surveys.stream().map(survey -> survey.checkedAgainst(surveys)).toList();
        List<View> views = View.register(checked.stream().map(Survey::stars).toList());
        Seeing seeing = new Seeing(
                quantile(views, Seeing::size, 0.5),
                quantile(views, Seeing::extent, 0.5),
                quantile(views, Seeing::coreVariance, 0.5));
        List<Detection> detected = StarMerger.merge(views, seeing, Set.of());
        if (detected.isEmpty()) {
            return new Outcome.Rejected<>("no stars in any of the " + surveys.size() + " frames sampled");
        }
        Planner planner = new Planner(checked, views, seeing, detected, existing, options);
        Movers movers = new Movers(moving, planner.sources, seeing, planner.placer, planner.chart);
        if (!movers.taken().isEmpty()) {
            List<Detection> stars = StarMerger.merge(views, seeing, movers.taken());
            if (stars.isEmpty()) {
                return new Outcome.Rejected<>("no stars beside the moving target in the frames sampled");
            }
            planner = new Planner(checked, views, seeing, stars, existing, options);
        }
        return new Outcome.Done<>(planner.plan(named, movers));
    }

    private static double quantile(List<View> views, ToDoubleFunction<Seeing> value, double fraction) {
        return ByKey.quantile(views, view -> value.applyAsDouble(view.survey().seeing()), fraction);
    }

    private Plan plan(List<NamedStar> named, Movers moving) {
        Set<String> followed =
                moving.found().stream().map(mover -> mover.target().name()).collect(Collectors.toSet());
        List<Place> places = named.stream()
                .filter(star -> !followed.contains(star.name()))
                .map(star -> placer.place(star, chart))
                .toList();
        addDetected(places);
        Map<NamedStar, Placement> placed = new HashMap<>();
        places.forEach(place -> placed.put(place.named(), placement(place)));
        moving.found().forEach(mover -> chart.retire(place -> isNear(mover.track(), place, seeing.size())));
        addUnseen(places);
        List<PlannedMover> movers = moving.found().stream().map(this::add).toList();
        movers.forEach(mover -> named.stream()
                .filter(star -> star.name().equals(mover.name()))
                .forEach(star -> placed.put(star, new Placement(star.name(), mover.id(), null))));
        planned.sort(Comparator.comparingInt(PlannedStar::id));

        List<String> warnings = new ArrayList<>(placer.warnings());
        warnings.addAll(moving.warnings());
        if (2 * views.size() < surveys.size()) {
            warnings.add("only " + views.size() + " of the " + surveys.size() + " frames sampled show the same stars");
        }
        if (chart.isNew() && chart.number() > 0) {
            warnings.add("the stars match none of this field's earlier nights, so they have new ids");
        }
        Map<String, Transform> chartToFrames = views.stream()
                .collect(Collectors.toMap(
                        view -> view.survey().frame(),
                        view -> chart.toTonight().then(view.match().transform()),
                        (first, second) -> first));
        return new Plan(
                chart.catalogue(),
                chart.number(),
                views.get(0).survey().frame(),
                Map.copyOf(chartToFrames),
                List.copyOf(planned),
                named.stream().map(placed::get).toList(),
                List.copyOf(warnings),
                setup(),
                movers,
                idsByDetection.keySet().stream()
                        .filter(i -> sources.isUnsteady(detected.get(i)))
                        .map(idsByDetection::get)
                        .sorted()
                        .toList());
    }

    private Plan.Setup setup() {
        List<Detection> guides = IntStream.range(0, detected.size())
                .filter(i -> i == 0 || detected.get(i).significance() >= GUIDE_SIGMAS)
                .limit(StarPattern.MAX_STARS)
                .mapToObj(detected::get)
                .toList();
        IdentityHashMap<FrameStars, Ceiling.Signs> signs = new IdentityHashMap<>();
        surveys.forEach(survey -> signs.put(survey.stars(), survey.saturation()));
        double ceiling =
                Ceiling.of(views.stream().map(view -> signs.get(view.survey())).toList());
        HotPixels hot = options.subtractHotPixels()
                ? HotPixels.sharedBy(surveys.stream().map(Survey::hotPixels).toList(), seeing.size())
                : HotPixels.NONE;
        return new Plan.Setup(Detection.spots(guides), seeing, apertures, ceiling, hot, options);
    }

    /** The named stars, and the brightest others up to the limit. */
    private void addDetected(List<Place> places) {
        SortedSet<Integer> chosen = new TreeSet<>();
        Map<Integer, Place> fixed = new HashMap<>();
        for (Place place : places) {
            if (place.star() >= 0) {
                chosen.add(place.star());
                if (place.fixed()) {
                    fixed.putIfAbsent(place.star(), place);
                }
            }
        }
        for (int i = 0; i < detected.size() && chosen.size() < options.maxStars(); i++) {
            chosen.add(i);
        }
        Set<Integer> namedIds =
                places.stream().map(place -> place.named().starId()).collect(Collectors.toSet());
        for (int i : chosen) {
            Detection star = detected.get(i);
            int id = chart.idOf(star, namedIds);
            idsByDetection.put(i, id);
            Optional<Point> held = Optional.ofNullable(fixed.get(i))
                    .filter(place ->
                            place.named().starId() == 0 || place.named().starId() == id)
                    .map(Place::position);
            Point position = held.orElse(star.position());
            planned.add(new PlannedStar(
                    id, position.x(), position.y(), held.isEmpty() && canCentroid(star), isCrowded(star)));
        }
    }

    private PlannedMover add(Movers.Mover mover) {
        Point start = mover.track().fixes().get(0).place();
        int id = mover.target().starId() > 0 ? mover.target().starId() : chart.add(start, mover.flux(), true);
        double noise = ByKey.median(detected, star -> star.flux() / star.significance());
        planned.add(
                new PlannedStar(id, start.x(), start.y(), mover.flux() >= StarLocator.CENTROID_SIGMAS * noise, false));
        Stream<CatalogueStar> seen = IntStream.range(0, detected.size())
                .mapToObj(i -> new CatalogueStar(
                        idsByDetection.getOrDefault(i, 0),
                        chart.number(),
                        detected.get(i).position().x(),
                        detected.get(i).position().y(),
                        detected.get(i).flux()));
        List<CatalogueStar> passed = Stream.concat(seen, chart.unclaimed().stream())
                .filter(star -> isNear(mover.track(), star.position(), PASSING_SIZES * seeing.size()))
                .toList();
        return new PlannedMover(mover.target().name(), id, mover.track(), mover.flux(), noise, passed);
    }

    /** Whether a track comes within a radius of a place during the night. */
    private boolean isNear(Track track, Point place, double radius) {
        double jd = surveys.get(0).jdUtc();
        double end = surveys.get(surveys.size() - 1).jdUtc();
        return track.distanceTo(place, jd, end) <= radius;
    }

    private boolean canCentroid(Detection star) {
        return star.significance() >= StarLocator.CENTROID_SIGMAS
                && neighbours.contamination(star, StarLocator.centroidRadius(seeing) + 1) < PULLING_LIGHT;
    }

    private boolean isCrowded(Detection star) {
        return neighbours.contamination(star, apertures.radii()[apertures.radii().length / 2]) > CROWDING_LIGHT;
    }

    private Placement placement(Place place) {
        String name = place.named().name();
        if (place.reason() != null) {
            return new Placement(name, 0, place.reason());
        }
        Detection unseen = new Detection(place.position(), 0, 0);
        int id = place.named().starId();
        if (id == 0) {
            id = place.star() >= 0 ? idsByDetection.get(place.star()) : chart.idOf(unseen, Set.of());
        }
        if (!isPlanned(id)) {
            planned.add(
                    new PlannedStar(id, place.position().x(), place.position().y(), false, isCrowded(unseen)));
        }
        return new Placement(name, id, null);
    }

    private boolean isPlanned(int id) {
        return planned.stream().anyMatch(star -> star.id() == id);
    }

    /**
     * Known stars that are too faint to find tonight are still measured, unless a brighter one has swallowed them. Those
     * beside a named star always are, since their light must be told from its own.
     */
    private void addUnseen(List<Place> named) {
        PointIndex seen = Detection.index(detected);
        PointIndex names = new PointIndex(named.stream()
                .filter(place -> place.reason() == null)
                .map(Place::position)
                .toList());
        double blend = Neighbours.BLEND_SIZES * seeing.size();
        chart.unclaimed().stream()
                .filter(star -> seen.nearest(star.position(), blend) < 0 || names.nearest(star.position(), blend) >= 0)
                .filter(star -> views.stream().anyMatch(view -> view.covers(star.position())))
                .filter(star -> !isPlanned(star.id()))
                .limit(Math.max(0, options.maxStars() - planned.size()))
                .forEach(star -> planned.add(new PlannedStar(star.id(), star.x(), star.y(), false, false)));
    }
}
