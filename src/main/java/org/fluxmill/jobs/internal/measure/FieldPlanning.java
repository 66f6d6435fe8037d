package org.fluxmill.jobs.internal.measure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluxmill.catalog.internal.known.Motion;
import org.fluxmill.config.TargetRow;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.MeasureState;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.jobs.internal.state.StarIds;
import org.fluxmill.lake.StarRow;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Catalogue;
import org.fluxmill.photometry.CatalogueStar;
import org.fluxmill.photometry.Drift;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.photometry.PhotometryOptions;
import org.fluxmill.photometry.Plan;
import org.fluxmill.photometry.PlannedMover;
import org.fluxmill.photometry.PlannedStar;
import org.fluxmill.photometry.Planner;
import org.fluxmill.registration.Transform;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.internal.KnownStar;

/** Plans a field's nights one after another, each against the catalogue that those before it leave. */
record FieldPlanning(FieldStars start, FieldTracks startTracks, List<Night> nights) implements Serializable {

    /** The readable sample frames of one night. */
    record Night(String name, List<Sighting> sightings, PhotometryOptions options) implements Serializable {
        double jd() {
            return sightings.isEmpty() ? Double.NaN : sightings.get(0).frame().jdUtc();
        }
    }

    List<Attempt<NightPlan>> run() {
        List<Night> checked = nights.stream().map(this::withLoneFrameChecked).toList();
        List<Attempt<NightPlan>> plans = inOrder(checked, IntStream.range(0, nights.size()));
        double[] followed = IntStream.range(0, nights.size())
                .filter(i -> !plans.get(i).failed()
                        && plans.get(i).value().plan() != null
                        && !plans.get(i).value().plan().movers().isEmpty())
                .mapToDouble(i -> nights.get(i).jd())
                .toArray();
        if (followed.length == 0 || followed.length == nights.size()) {
            return plans;
        }
        // A night before a moving target's mark can find it only from that mark, and would list its traces as stars.
        return inOrder(
                checked,
                ByKey.sorted(
                        IntStream.range(0, nights.size()),
                        i -> Arrays.stream(followed)
                                .map(jd -> Math.abs(jd - nights.get(i).jd()))
                                .min()
                                .orElseThrow()));
    }

    /** The plans in the nights' own order. Each leaves the field as the last does, since any may be committed last. */
    private List<Attempt<NightPlan>> inOrder(List<Night> checked, IntStream order) {
        SolutionVote vote = new SolutionVote(sightings(checked));
        Map<Integer, Attempt<NightPlan>> plans = new TreeMap<>();
        NightPlan last = new NightPlan(null, null, start, startTracks, null, false, List.of());
        for (int i : order.toArray()) {
            NightPlan before = last;
            Attempt<NightPlan> plan = Attempt.of(() -> plan(before.field(), before.tracks(), checked.get(i), vote));
            plans.put(i, plan);
            last = plan.failed() ? last : plan.value();
        }
        NightPlan end = last;
        return plans.values().stream()
                .map(plan ->
                        plan.failed() ? plan : Attempt.of(() -> plan.value().after(end)))
                .toList();
    }

    private static List<Sighting> sightings(List<Night> nights) {
        return nights.stream().flatMap(night -> night.sightings().stream()).toList();
    }

    /** A night of one frame has only the other nights to show which of its sources are stars. */
    private Night withLoneFrameChecked(Night night) {
        return night.sightings().size() == 1
                ? new Night(
                        night.name(),
                        List.of(night.sightings().get(0).checkedAgainst(sightings(nights))),
                        night.options())
                : night;
    }

    private static NightPlan plan(FieldStars field, FieldTracks tracks, Night night, SolutionVote vote) {
        List<Sighting> trusted = vote.trusted(night.sightings());
        List<String> warnings = new ArrayList<>(vote.warnings(night.sightings()));
        NightNames names = new NightNames(field.state(), tracks, night.sightings(), trusted);
        Outcome<Plan> outcome = Planner.plan(
                night.sightings().stream().map(Sighting::survey).toList(),
                catalogue(field),
                names.named(),
                names.moving(),
                night.options());
        if (outcome instanceof Outcome.Rejected<Plan> rejected) {
            return new NightPlan(
                    null, rejected.reason(), field, tracks, aims(field.state(), trusted, null, null), false, warnings);
        }
        Plan plan = ((Outcome.Done<Plan>) outcome).value();
        FieldState state = names.placedBy(plan);
        List<StarRow> stars = withCoordinates(rows(plan, field.stars()), plan, trusted, warnings);
        FieldStars after =
                FieldStars.named(field.field(), stars, state.with(state.sky().outdated()));
        plan.warnings().forEach(warning -> warnings.add(withFileNames(warning, night)));
        Transform toChart =
                plan.chartToFrame(plan.referenceFrame()).orElseThrow().inverse();
        FieldTracks followed = tracks;
        for (PlannedMover mover : plan.movers()) {
            followed = followed.with(new FieldTracks.Passage(
                    mover.name(),
                    mover.id(),
                    night.name(),
                    plan.chart(),
                    mover.track().carried(toChart)));
        }
        MeasureState.Aims aims = aims(
                after.state(),
                trusted,
                settled(plan, after),
                StarIds.of(plan.unsteady().stream().mapToInt(Integer::intValue)));
        return new NightPlan(plan, null, after, followed, aims, names.wantMoreFrames(plan), warnings);
    }

    private static MeasureState.Aims aims(FieldState state, List<Sighting> trusted, StarIds settled, StarIds unsteady) {
        return new MeasureState.Aims(
                state.direction().orElse(null),
                state.uncentroided(),
                state.offered().stream().map(Naming::place).toList(),
                !trusted.isEmpty(),
                settled,
                unsteady);
    }

    private static StarIds settled(Plan plan, FieldStars field) {
        return StarIds.of(IntStream.concat(
                plan.stars().stream().mapToInt(PlannedStar::id),
                field.stars().stream()
                        .filter(star -> star.name() != null || (star.chart() != plan.chart() && !star.moving()))
                        .mapToInt(StarRow::starId)));
    }

    /** The field's stars, with any proper motion that a row states. */
    private static Catalogue catalogue(FieldStars field) {
        Map<Integer, TargetRow.ProperMotion> stated = new HashMap<>();
        field.state()
                .placed()
                .forEach(naming -> stated.put(naming.starId(), naming.row().motion()));
        return new Catalogue(field.stars().stream()
                .map(star -> new CatalogueStar(
                        star.starId(),
                        star.chart(),
                        star.x(),
                        star.y(),
                        star.flux(),
                        star.moving(),
                        Optional.ofNullable(stated.get(star.starId()))
                                .flatMap(motion -> drift(star, motion, field.stars()))
                                .orElse(star.drift())))
                .toList());
    }

    private static Optional<Drift> drift(StarRow star, TargetRow.ProperMotion motion, List<StarRow> stars) {
        return KnownStar.plateAt(star.point(), solvedOn(star.chart(), stars)).flatMap(plate -> {
            Equatorial now = plate.toSky(star.point());
            return plate.toPixel(new Motion(now.raDeg(), now.decDeg(), 0, motion.raMasPerYear(), motion.decMasPerYear())
                            .at(1))
                    .map(next -> new Drift(star.drift().epoch(), next.x() - star.x(), next.y() - star.y(), Double.NaN));
        });
    }

    private static List<KnownStar> solvedOn(int chart, List<StarRow> stars) {
        return stars.stream()
                .filter(star -> star.solved() && star.chart() == chart)
                .map(star -> new KnownStar(star.point(), star.position().orElseThrow()))
                .toList();
    }

    /** The planner knows frames by their ids, and users by their names. */
    private static String withFileNames(String warning, Night night) {
        String text = warning;
        for (Sighting sighting : night.sightings()) {
            text = text.replace(sighting.survey().frame(), sighting.frame().fileName());
        }
        return text;
    }

    private static List<StarRow> rows(Plan plan, List<StarRow> before) {
        Map<Integer, StarRow> known = new HashMap<>();
        before.forEach(star -> known.put(star.starId(), star));
        return plan.catalogue().stars().stream()
                .map(star -> known.getOrDefault(star.id(), FieldStars.unnamed(star.id(), star.position(), star.chart()))
                        .seenAs(star.flux(), star.moving(), star.drift()))
                .toList();
    }

    /** The night's stars get coordinates from a solved frame, or else from stars that an earlier night solved. */
    private static List<StarRow> withCoordinates(
            List<StarRow> stars, Plan plan, List<Sighting> trusted, List<String> warnings) {
        List<KnownStar> known = solvedOn(plan.chart(), stars);
        Optional<Function<Point, Equatorial>> solved = trusted.stream()
                .filter(seen -> plan.chartToFrame(seen.survey().frame()).isPresent())
                .findFirst()
                .flatMap(seen -> {
                    Transform toFrame = plan.chartToFrame(seen.survey().frame()).orElseThrow();
                    Optional<String> conflict = SolutionVote.conflict(seen, toFrame, known);
                    conflict.ifPresent(warnings::add);
                    return conflict.isPresent()
                            ? Optional.empty()
                            : Optional.of(point -> seen.wcs().toSky(toFrame.apply(point)));
                });
        Function<Point, Optional<Equatorial>> direction =
                point -> solved.map(solution -> solution.apply(point)).or(() -> KnownStar.directionAt(point, known));
        return stars.stream()
                .map(star -> star.solved() || star.chart() != plan.chart()
                        ? star
                        : direction.apply(star.point()).map(star::solvedAt).orElse(star))
                .toList();
    }
}
