package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fluxmill.archive.NeighbourOptions;
import org.fluxmill.catalog.internal.known.Motion;
import org.fluxmill.config.TargetRow;
import org.fluxmill.image.Point;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.sky.Equatorial;

/** A field's catalogue together with its names, which the lake always changes as one. */
public record FieldStars(String field, List<StarRow> stars, FieldState state) implements Serializable {

    /** Covers a rough plate solution and decades of most stars' proper motion. */
    public static final double ROUGH_ARCSEC = 15;

    /** Covers good coordinates and a good plate solution. */
    public static final double EXACT_ARCSEC = 2;

    private static final double ARCSEC_PER_DEGREE = 3600;

    /** Bounds the memory and the tables in a crowded field. */
    private static final int MOST_NEIGHBOURS = 300;

    /** The stars of raw frames. Imported ones are named night by night, in {@link ImportState}. */
    public static FieldStars read(Lake lake, String field) throws IOException {
        List<StarRow> stars = lake.read(Tables.STARS, key(field)).stream()
                .filter(star -> !star.imported())
                .toList();
        return new FieldStars(field, stars, FieldState.read(lake, field));
    }

    /** These stars, named as the state says. */
    public static FieldStars named(String field, List<StarRow> stars, FieldState state) {
        Map<Integer, TargetRow> rows = new HashMap<>();
        state.placed().forEach(naming -> rows.put(naming.starId(), naming.row()));
        List<StarRow> named = stars.stream()
                .map(star -> rows.containsKey(star.starId()) ? star.named(rows.get(star.starId())) : star.unnamed())
                .toList();
        return new FieldStars(
                field, named, state.with(state.inputs(), stars.stream().anyMatch(StarRow::solved)));
    }

    /** Where the field is, by the targets file or else by its first star with coordinates. */
    public Optional<Equatorial> direction() {
        return state.direction()
                .or(() ->
                        stars.stream().flatMap(star -> star.position().stream()).findFirst());
    }

    /** Prepares whatever differs from the lake's, and returns the paths to commit. */
    public List<String> stage(Lake lake, Change change) throws IOException {
        change.putJson(FieldState.path(field), state);
        List<StarRow> stored = lake.read(Tables.STARS, key(field));
        List<StarRow> all = Stream.concat(stars.stream(), stored.stream().filter(StarRow::imported))
                .toList();
        if (all.equals(stored)) {
            return List.of(FieldState.path(field));
        }
        change.putRows(Tables.STARS, key(field), all);
        return List.of(FieldState.path(field), Tables.STARS.folder(key(field)));
    }

    private static Partition key(String field) {
        return new Partition(Partition.UNKNOWN, field);
    }

    /** A star of which only its place is known. */
    public static StarRow unnamed(int id, Point place, int chart) {
        double none = Double.NaN;
        return new StarRow(id, null, null, place.x(), place.y(), none, none, false, none, chart, none);
    }

    /** A position this near to a star of this width is on it. */
    public static double onStarPixels(double fwhm) {
        return fwhm > 2.5 ? 0.6 * fwhm : 1.5;
    }

    /** A click that is meant for such a star is seldom further off. */
    public static double clickPixels(double fwhm) {
        return 2 * onStarPixels(fwhm);
    }

    /** A row's coordinates, which are those of 2000, at a Julian date. */
    public static Equatorial positionOf(TargetRow row, double jd) {
        return inYear(row, Motion.yearOf(jd));
    }

    private static Equatorial inYear(TargetRow row, double year) {
        return row.motion() == null || Double.isNaN(year)
                ? row.position()
                : new Motion(
                                row.position().raDeg(),
                                row.position().decDeg(),
                                2000,
                                row.motion().raMasPerYear(),
                                row.motion().decMasPerYear())
                        .at(year);
    }

    /** How far a star was from a row's coordinates when it was listed. */
    public static double arcsec(StarRow star, TargetRow row) {
        return arcsec(star, inYear(row, star.drift().epoch()));
    }

    public static String label(String name, int starId) {
        return name != null ? name : "star " + starId;
    }

    /** Those of {@code others} within reach of the target, nearest first. */
    public static List<StarRow> neighbours(StarRow target, List<StarRow> others, NeighbourOptions reach) {
        ToDoubleFunction<StarRow> pixels = star -> star.point().distanceTo(target.point());
        return others.stream()
                .filter(star -> star.starId() != target.starId() && !star.moving())
                .filter(star -> Double.isNaN(arcsec(target, star))
                        ? pixels.applyAsDouble(star) <= reach.pixels()
                        : arcsec(target, star) <= 60 * reach.arcmin())
                .sorted(Comparator.comparingDouble(pixels).thenComparingInt(StarRow::starId))
                .limit(MOST_NEIGHBOURS)
                .toList();
    }

    /** NaN unless both have coordinates. */
    public static double arcsec(StarRow one, StarRow other) {
        return other.position().map(position -> arcsec(one, position)).orElse(Double.NaN);
    }

    public static double arcsec(StarRow star, Equatorial position) {
        return star.position()
                .map(own -> ARCSEC_PER_DEGREE * own.separationDeg(position))
                .orElse(Double.NaN);
    }
}
