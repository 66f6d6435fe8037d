package org.fluxmill.jobs.internal.measure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fluxmill.config.TargetRow;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.StarRow;
import org.fluxmill.photometry.Catalogue;
import org.fluxmill.photometry.CatalogueStar;
import org.fluxmill.photometry.NamedStar;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.photometry.PhotometryOptions;
import org.fluxmill.photometry.Placement;
import org.fluxmill.photometry.Plan;
import org.fluxmill.photometry.Planner;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.internal.KnownStar;

/** Plans a field's nights one after another, each against the catalogue that those before it leave. */
record FieldPlanning(FieldStars start, List<Night> nights) implements Serializable {

    /** The readable sample frames of one night. */
    record Night(List<Sighting> sightings, PhotometryOptions options) implements Serializable {}

    List<Attempt<NightPlan>> run() {
        List<Attempt<NightPlan>> plans = new ArrayList<>();
        FieldStars field = start;
        for (Night night : nights) {
            FieldStars before = field;
            Attempt<NightPlan> plan = Attempt.of(() -> plan(before, night));
            plans.add(plan);
            field = plan.failed() ? field : plan.value().field();
        }
        return plans;
    }

    private static NightPlan plan(FieldStars field, Night night) {
        List<Naming> asked = new ArrayList<>();
        List<NamedStar> named = new ArrayList<>();
        for (Naming naming : field.state().offered()) {
            if (!naming.placed()) {
                locate(naming, night.sightings()).ifPresent(star -> {
                    asked.add(naming);
                    named.add(star);
                });
            }
        }
        field.state()
                .placed()
                .forEach(naming -> named.add(NamedStar.ofId(
                        naming.row().name(), naming.starId(), naming.row().centroid())));
        boolean solved = night.sightings().stream().anyMatch(sighting -> sighting.wcs() != null);
        Catalogue catalogue = new Catalogue(field.stars().stream()
                .map(star -> new CatalogueStar(star.starId(), star.chart(), star.x(), star.y(), star.flux()))
                .toList());
        Outcome<Plan> outcome = Planner.plan(
                night.sightings().stream().map(Sighting::survey).toList(), catalogue, named, night.options());
        if (outcome instanceof Outcome.Rejected<Plan> rejected) {
            return new NightPlan(null, rejected.reason(), field, field.state().unplaced(), solved, List.of());
        }
        Plan plan = ((Outcome.Done<Plan>) outcome).value();
        FieldState state = field.state().map(naming -> {
            Placement placement = asked.contains(naming) ? plan.placements().get(asked.indexOf(naming)) : null;
            return placement != null && placement.placed() ? naming.at(placement.starId()) : naming;
        });
        List<StarRow> stars = withCoordinates(rows(plan, field.stars()), plan, night.sightings());
        FieldStars after = FieldStars.named(field.field(), stars, state.with(null, state.solved()));
        return new NightPlan(
                plan,
                null,
                after,
                after.state().unplaced(),
                solved,
                plan.warnings().stream()
                        .map(warning -> withFileNames(warning, night))
                        .toList());
    }

    /** The planner knows frames by their ids, and users by their names. */
    private static String withFileNames(String warning, Night night) {
        String text = warning;
        for (Sighting sighting : night.sightings()) {
            text = text.replace(sighting.survey().frame(), sighting.frame().fileName());
        }
        return text;
    }

    /** Where a row points in one of tonight's sample frames, if it does. */
    private static Optional<NamedStar> locate(Naming naming, List<Sighting> sightings) {
        TargetRow row = naming.row();
        for (Sighting sighting : sightings) {
            Optional<Point> pixel = Optional.empty();
            if (row.pixel() != null && sighting.survey().frame().equals(naming.frameId())) {
                pixel = Optional.of(row.pixel().in(sighting.frame()));
            } else if (row.pixel() == null
                    && row.position() != null
                    && sighting.wcs() != null
                    && sighting.survey().starCount() > 1) {
                pixel = sighting.wcs().toPixel(row.position()).filter(point -> isOn(sighting, point));
            }
            if (pixel.isPresent()) {
                return Optional.of(new NamedStar(
                        row.name(),
                        sighting.survey().frame(),
                        pixel.get().x(),
                        pixel.get().y(),
                        row.centroid()));
            }
        }
        return Optional.empty();
    }

    private static boolean isOn(Sighting sighting, Point point) {
        return point.x() >= 1
                && point.y() >= 1
                && point.x() <= sighting.frame().width()
                && point.y() <= sighting.frame().height();
    }

    private static List<StarRow> rows(Plan plan, List<StarRow> before) {
        Map<Integer, StarRow> known = new HashMap<>();
        before.forEach(star -> known.put(star.starId(), star));
        double none = Double.NaN;
        return plan.catalogue().stars().stream()
                .map(star -> known.containsKey(star.id())
                        ? known.get(star.id())
                        : new StarRow(
                                star.id(),
                                null,
                                null,
                                star.x(),
                                star.y(),
                                none,
                                none,
                                false,
                                none,
                                star.chart(),
                                star.flux()))
                .toList();
    }

    /** The night's stars get coordinates from any one solved frame, or else from stars that an earlier night solved. */
    private static List<StarRow> withCoordinates(List<StarRow> stars, Plan plan, List<Sighting> sightings) {
        List<KnownStar> known = stars.stream()
                .filter(star -> star.solved() && star.chart() == plan.chart())
                .map(star -> new KnownStar(star.point(), star.position().orElseThrow()))
                .toList();
        Optional<Sighting> solved = sightings.stream()
                .filter(seen -> seen.wcs() != null
                        && plan.chartToFrame(seen.survey().frame()).isPresent())
                .findFirst();
        Function<Point, Optional<Equatorial>> direction =
                point -> solved.flatMap(seen -> plan.chartToFrame(seen.survey().frame())
                                .map(toFrame -> seen.wcs().toSky(toFrame.apply(point))))
                        .or(() -> KnownStar.directionAt(point, known));
        return stars.stream()
                .map(star -> star.solved() || star.chart() != plan.chart()
                        ? star
                        : direction.apply(star.point()).map(star::solvedAt).orElse(star))
                .toList();
    }
}
