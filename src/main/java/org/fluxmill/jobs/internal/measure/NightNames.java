package org.fluxmill.jobs.internal.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.config.TargetRow;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.photometry.MovingTarget;
import org.fluxmill.photometry.NamedStar;
import org.fluxmill.photometry.Placement;
import org.fluxmill.photometry.Plan;
import org.fluxmill.photometry.PlannedMover;
import org.fluxmill.sky.Equatorial;

/** Puts a field's targets rows to one night's planner, and takes its answers back to the rows. */
final class NightNames {

    private final FieldState state;
    private final FieldTracks tracks;
    private final List<Sighting> sightings;
    private final List<Sighting> solved;
    private final List<Naming> asked = new ArrayList<>();
    private final List<NamedStar> named = new ArrayList<>();
    private final List<MovingTarget> moving = new ArrayList<>();

    /** {@code solved} are those of the sample frames whose plate solution is trusted. */
    NightNames(FieldState state, FieldTracks tracks, List<Sighting> sightings, List<Sighting> solved) {
        this.state = state;
        this.tracks = tracks;
        this.sightings = sightings;
        this.solved = solved;
        for (Naming naming : state.offered()) {
            if (!naming.placed() && !state.moves(naming, tracks)) {
                marked(naming)
                        .or(() -> onSky(naming.row(), state.mayBeAbsent(naming.row())))
                        .ifPresent(star -> {
                            asked.add(naming);
                            named.add(star);
                        });
            }
        }
        state.placed().stream()
                .filter(naming -> !state.moves(naming, tracks))
                .forEach(naming -> named.add(NamedStar.ofId(
                        naming.row().name(), naming.starId(), naming.row().centroid())));
        // A host that was asked for is measured even if it is too faint for the list.
        state.sky().hosts().stream()
                .filter(host -> host.stars().isEmpty()
                        && !host.asked().isEmpty()
                        && named.stream().noneMatch(star -> host.answersTo(star.name())))
                .forEach(host -> onSky(host.row(), false).ifPresent(named::add));
        Map<String, List<Naming>> byName = new LinkedHashMap<>();
        Stream.concat(state.offered().stream(), state.placed().stream())
                .distinct()
                .forEach(naming -> byName.computeIfAbsent(naming.row().name(), name -> new ArrayList<>())
                        .add(naming));
        byName.forEach(this::addMoving);
    }

    List<NamedStar> named() {
        return named;
    }

    List<MovingTarget> moving() {
        return moving;
    }

    /** Nothing in a row says that it moves, so any target that is marked tonight may. */
    private void addMoving(String name, List<Naming> rows) {
        Naming first = rows.get(0);
        boolean certain = state.moves(first, tracks);
        int id = rows.stream()
                .filter(row -> row.placed() && tracks.follows(row.starId()))
                .map(Naming::starId)
                .findFirst()
                .or(() -> tracks.idOf(name))
                .filter(any -> certain)
                .orElse(0);
        List<NamedStar> marks =
                rows.stream().flatMap(row -> marked(row).stream()).distinct().toList();
        boolean free =
                first.row().role() == TargetRow.Role.TARGET && first.row().centroid();
        if (!sightings.isEmpty() && (id > 0 || (!marks.isEmpty() && (certain || free)))) {
            double jd = sightings.get(0).frame().jdUtc();
            moving.add(new MovingTarget(name, id, certain, marks, tracks.nearest(id, jd)));
        }
    }

    private Optional<NamedStar> marked(Naming naming) {
        TargetRow row = naming.row();
        return sightings.stream()
                .filter(seen -> row.pixel() != null && seen.survey().frame().equals(naming.frameId()))
                .findFirst()
                .map(seen -> at(row, seen, row.pixel().in(seen.frame()), Double.NaN));
    }

    private Optional<NamedStar> onSky(TargetRow row, boolean exact) {
        return solved.stream()
                .filter(seen -> row.pixel() == null
                        && row.position() != null
                        && seen.survey().starCount() > 1)
                .flatMap(seen -> {
                    Equatorial now = FieldStars.positionOf(row, seen.frame().jdUtc());
                    double error = exact ? FieldStars.EXACT_ARCSEC / seen.wcs().scaleArcsec() : Double.NaN;
                    return seen
                            .wcs()
                            .toPixel(now)
                            .filter(seen::shows)
                            .map(pixel -> at(row, seen, pixel, error))
                            .stream();
                })
                .findFirst();
    }

    private static NamedStar at(TargetRow row, Sighting seen, Point pixel, double errorPixels) {
        return new NamedStar(row.name(), 0, seen.survey().frame(), pixel.x(), pixel.y(), row.centroid(), errorPixels);
    }

    /** The rows, with the stars that the plan gave them. */
    FieldState placedBy(Plan plan) {
        return state.map(naming -> {
            Optional<PlannedMover> mover = moverOf(naming.row().name(), plan).filter(any -> naming.frameId() != null);
            if (mover.isPresent()) {
                return naming.at(mover.get().id());
            }
            Placement placement = asked.contains(naming) ? plan.placements().get(asked.indexOf(naming)) : null;
            return placement != null && placement.placed() ? naming.at(placement.starId()) : naming;
        });
    }

    /** Whether more sample frames might find a moving target, or follow one better: a mark is on no steady star. */
    boolean wantMoreFrames(Plan plan) {
        return moving.stream()
                .anyMatch(target -> target.certain()
                        || moverOf(target.name(), plan).isPresent()
                        || target.marks().stream().anyMatch(mark -> !isOnSteadyStar(mark, plan)));
    }

    private static boolean isOnSteadyStar(NamedStar mark, Plan plan) {
        return plan.chartToFrame(mark.frame())
                .map(toFrame -> plan.chartToFrame(plan.referenceFrame())
                        .orElseThrow()
                        .apply(toFrame.inverse().apply(new Point(mark.x(), mark.y()))))
                .map(place -> plan.stars().stream()
                        .anyMatch(star -> !plan.unsteady().contains(star.id())
                                && star.position().distanceTo(place) <= FieldStars.clickPixels(plan.fwhm())))
                .orElse(true);
    }

    private static Optional<PlannedMover> moverOf(String name, Plan plan) {
        return plan.movers().stream().filter(mover -> mover.name().equals(name)).findFirst();
    }
}
