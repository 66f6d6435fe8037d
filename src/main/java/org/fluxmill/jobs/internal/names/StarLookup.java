package org.fluxmill.jobs.internal.names;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fluxmill.catalog.internal.known.Motion;
import org.fluxmill.config.TargetRow;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.MeasureState;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.FrameConditions;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;

/** Finds the star that a targets row means from the lake's tables alone, so that a new name reads no pixel. */
final class StarLookup {

    /** A click lands within a few pixels of a sharp star, or within the disc of a wide one. */
    private static final double LEAST_REACH_PIXELS = 5;

    private static final double REACH_IN_FWHM = 1.5;

    private final Lake lake;
    private final List<StarRow> stars;
    private final FieldState state;
    private final FieldTracks tracks;
    private final List<Partition> nights;
    private final List<Partition> searchOrder;

    /**
     * @param nights all of the field's, in order
     * @param scope those of this run, where a frame's name is looked for first: names repeat from night to night
     */
    StarLookup(
            Lake lake,
            List<StarRow> stars,
            FieldState state,
            FieldTracks tracks,
            List<Partition> nights,
            List<Partition> scope) {
        this.lake = lake;
        this.stars = new ArrayList<>(stars);
        this.state = state;
        this.tracks = tracks;
        this.nights = nights;
        this.searchOrder = nights.stream()
                .sorted(Comparator.comparing(night -> !scope.contains(night)))
                .toList();
    }

    /** The field's stars, with a new one wherever a row's coordinates found none. */
    List<StarRow> stars() {
        return stars;
    }

    Naming place(Naming naming) throws IOException {
        if (naming.placed()) {
            return naming.row().pixel() == null ? onItsCoordinates(naming) : reconsidered(naming);
        }
        TargetRow row = naming.row();
        if (row.pixel() != null) {
            return onFrame(naming);
        }
        return row.position() != null ? onSky(naming) : naming.refused("it gives neither x and y nor ra and dec");
    }

    /** An earlier release gave a target to the likeliest star nearby. One at its very coordinates takes the name back. */
    private Naming onItsCoordinates(Naming naming) {
        List<Integer> there = stars.stream()
                .filter(star -> naming.row().position() != null && state.mayBeAbsent(naming.row()))
                .filter(star -> star.solved() && FieldStars.arcsec(star, naming.row()) <= FieldStars.EXACT_ARCSEC)
                .map(StarRow::starId)
                .toList();
        return there.isEmpty() || there.contains(naming.starId()) ? naming : naming.at(there.get(0));
    }

    /** A target that was absent from its marked frame takes back its name when another night shows it under the mark. */
    private Naming reconsidered(Naming naming) throws IOException {
        if (naming.frameId() == null || !state.mayBeAbsent(naming.row()) || state.moves(naming, tracks)) {
            return naming;
        }
        List<FrameRow> frames = lake.read(
                Tables.FRAMES, new Partition(naming.night(), nights.get(0).field()));
        Optional<Mark> mark = frames.stream()
                .filter(frame -> frame.frameId().equals(naming.frameId()))
                .findFirst()
                .flatMap(frame -> Mark.of(naming.row(), frame, frames));
        if (mark.isEmpty()
                || stars.stream()
                        .anyMatch(star ->
                                star.starId() == naming.starId() && mark.get().isOn(star))) {
            return naming;
        }
        return starNear(mark.get(), naming.row())
                .filter(mark.get()::isOn)
                .map(star -> naming.at(star.starId()))
                .orElse(naming);
    }

    private Naming onSky(Naming naming) throws IOException {
        List<StarRow> solved = stars.stream().filter(StarRow::solved).toList();
        if (solved.isEmpty()) {
            return naming.refused("no frame has a plate solution (see --solve), so it needs x and y");
        }
        Optional<StarRow> found =
                state.mayBeAbsent(naming.row()) || !naming.row().centroid()
                        ? SkyLookup.at(naming.row(), stars, lake, nights)
                        : likeliest(solved, star -> FieldStars.arcsec(star, naming.row()), FieldStars.ROUGH_ARCSEC);
        found.filter(star -> !stars.contains(star)).ifPresent(stars::add);
        return found.map(star -> naming.at(star.starId()))
                .orElseGet(() -> naming.refused("no star was found at its ra and dec"));
    }

    private Naming onFrame(Naming naming) throws IOException {
        TargetRow row = naming.row();
        for (Partition night : row.frame() == null ? nights : searchOrder) {
            List<FrameRow> frames = lake.read(Tables.FRAMES, night);
            Optional<FrameRow> frame = frames.stream()
                    .filter(candidate -> row.frame() == null
                            ? candidate.before(FrameRow.Step.MEASURE).isUsableLight()
                            : Naming.namesFrame(row, candidate.info()))
                    .min(Comparator.comparing(candidate -> !candidate.ok() && row.frame() != null));
            if (frame.isPresent()) {
                return onFrame(naming.onFrame(night.night(), frame.get().frameId()), frame.get(), frames);
            }
        }
        return naming.refused(
                row.frame() == null ? "the field has no usable frame" : "the field has no frame named " + row.frame());
    }

    private Naming onFrame(Naming naming, FrameRow frame, List<FrameRow> night) throws IOException {
        TargetRow row = naming.row();
        if (state.moves(naming, tracks)) {
            return tracks.idOf(row.name())
                    .map(naming::at)
                    .orElseGet(() -> naming.refused("it moves, and is followed on no night"))
                    .inDoubt();
        }
        Optional<Mark> mark = Mark.of(row, frame, night);
        if (mark.isEmpty()) {
            return naming.refused("no frame of that night is measured");
        }
        Optional<StarRow> star = starNear(mark.get(), row);
        if (star.isEmpty()) {
            return naming.refused(String.format(
                    Locale.ROOT,
                    "no star was found near (%.0f, %.0f) in %s",
                    row.pixel().x(),
                    row.pixel().y(),
                    frame.info().fileName()));
        }
        boolean unsteady = MeasureState.read(
                        lake, new Partition(naming.night(), nights.get(0).field()))
                .map(measured -> measured.aims().unsteady())
                .filter(ids -> ids.contains(star.get().starId()))
                .isPresent();
        boolean wide = mark.get().distanceTo(star.get())
                > FieldStars.clickPixels(mark.get().seen.fwhm());
        Naming placed = naming.at(star.get().starId());
        return row.role() == TargetRow.Role.TARGET && (unsteady || wide) ? placed.inDoubt() : placed;
    }

    private Optional<StarRow> starNear(Mark mark, TargetRow row) {
        double fwhm = mark.seen.fwhm();
        double reach = fwhm > 0 ? Math.max(LEAST_REACH_PIXELS, REACH_IN_FWHM * fwhm) : LEAST_REACH_PIXELS;
        return likeliest(stars, mark::distanceTo, row.centroid() ? reach : FieldStars.onStarPixels(fwhm));
    }

    /** A row's x and y, and how the chart lay on its frame. */
    private record Mark(Point given, FrameConditions seen, double year) {

        /** A frame lost to cloud has no transform, but the telescope pointed much the same for the one next to it. */
        static Optional<Mark> of(TargetRow row, FrameRow frame, List<FrameRow> night) {
            return night.stream()
                    .filter(other -> other.conditions().transform() != null)
                    .min(Comparator.<FrameRow, Boolean>comparing(other -> !other.equals(frame))
                            .thenComparingDouble(other ->
                                    Math.abs(other.info().jdUtc() - frame.info().jdUtc())))
                    .map(nearest -> new Mark(
                            row.pixel().in(frame.info()),
                            nearest.conditions(),
                            Motion.yearOf(frame.info().jdUtc())));
        }

        double distanceTo(StarRow star) {
            return star.chart() != seen.chart() || star.moving()
                    ? Double.POSITIVE_INFINITY
                    : seen.transform()
                            .apply(star.drift().carry(star.point(), year))
                            .distanceTo(given);
        }

        boolean isOn(StarRow star) {
            return distanceTo(star) <= FieldStars.onStarPixels(seen.fwhm());
        }
    }

    /** The nearest star, unless a much brighter one is almost as near. */
    private static Optional<StarRow> likeliest(List<StarRow> stars, ToDoubleFunction<StarRow> distance, double reach) {
        ToDoubleFunction<StarRow> appeal = star -> {
            double sigmas = 4 * distance.applyAsDouble(star) / reach;
            return Math.log(star.flux() > 1 ? star.flux() : 1) - sigmas * sigmas / 2;
        };
        return stars.stream()
                .filter(star -> distance.applyAsDouble(star) <= reach)
                .max(Comparator.comparingDouble(appeal));
    }
}
