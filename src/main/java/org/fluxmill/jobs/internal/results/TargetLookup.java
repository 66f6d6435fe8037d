package org.fluxmill.jobs.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fluxmill.config.Spelling;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.internal.PlanetName;
import org.fluxmill.fits.frames.FieldKey;
import org.fluxmill.jobs.Selection;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeWriter;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.SeriesRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.internal.history.FieldHistory;

/** Finds the light curves or the history that {@code --target} means: by a star's name or id, or its planet's name. */
public final class TargetLookup {

    /** What AstroImageJ calls an aperture. */
    private static final String LABEL = "(?i)[tc]\\d+";

    private TargetLookup() {}

    /**
     * One light curve.
     *
     * @param planet the one that was fitted, or else the one that was asked for; null if neither is known
     */
    public record Curve(Partition partition, SeriesRow series, String planet) {}

    /** A star of {@code history_stars}; its name may be null. */
    public record Star(String field, int starId, String name) {}

    /** The columns of {@code transits} that are read. */
    record Fitted(int starId, String filter, String planet) {}

    /** How well a curve answers to what was typed, best first. */
    private enum Likeness {
        /** Only a capital tells a companion star from a planet. */
        AS_TYPED,
        SAME_LETTERS,
        HOST_OF_ITS_PLANET,
        /** A planet was asked for, and this is its star with no planet on record. */
        ONLY_THE_HOST,
        NONE
    }

    /**
     * The curves in the order of their nights; at least one, or a {@link UsageException}.
     *
     * @param filter null for all
     */
    public static List<Curve> find(Lake lake, String target, Selection selection, String filter) throws IOException {
        LakeWriter.finishInterrupted(lake);
        List<Curve> found = new ArrayList<>();
        Set<String> names = new TreeSet<>();
        for (Partition partition : lake.partitions(Tables.SERIES)) {
            List<Curve> curves = selection.includes(partition) ? curves(lake, partition) : List.of();
            curves.stream()
                    .flatMap(TargetLookup::names)
                    .filter(name -> !name.matches(LABEL))
                    .forEach(names::add);
            found.addAll(likest(curves, curve -> likeness(curve, target)).stream()
                    .filter(curve ->
                            filter == null || filter.equals(curve.series().filter()))
                    .toList());
        }
        if (found.isEmpty()) {
            throw new UsageException(lake + " has no light curve of '" + target + "'"
                    + (selection.isAll() && filter == null ? "" : " in that night, field and filter")
                    + (names.isEmpty()
                            ? "; give a star_id, or an imported aperture such as T1"
                            : "; did you mean '" + Spelling.nearest(target, names) + "'?"));
        }
        requireOneField(target, found.stream().map(curve -> curve.partition().field()));
        List<Curve> sure = found.stream()
                .filter(curve -> likeness(curve, target) != Likeness.ONLY_THE_HOST)
                .toList();
        return sure.isEmpty()
                ? found.stream().map(curve -> asked(curve, target)).toList()
                : sure;
    }

    /**
     * The stars with a history that answer to what was typed, in the fields that have a selected night; perhaps none.
     * They need have no light curve. A planet whose star has a name of another kind is found only by {@link #find}.
     */
    public static List<Star> stars(Lake lake, String target, Selection selection) throws IOException {
        LakeWriter.finishInterrupted(lake);
        List<String> fields = lake.partitions(Tables.BRIGHTNESS).stream()
                .filter(selection::includes)
                .map(Partition::field)
                .distinct()
                .toList();
        List<Star> all = new ArrayList<>();
        for (String field : fields) {
            lake.scan(
                    Tables.HISTORY_STARS,
                    FieldHistory.key(field),
                    row -> all.add(new Star(field, row.starId(), row.name())));
        }
        List<Star> found =
                likest(all.stream().distinct().toList(), star -> likeness(star.starId(), star.name(), null, target));
        requireOneField(target, found.stream().map(Star::field));
        return found;
    }

    /**
     * What a star has on the selected nights.
     *
     * @param fitted whether a transit was fitted to it on any
     */
    public record Nights(int measured, boolean withCurve, boolean fitted) {}

    /** The filter is null for all. */
    public static Nights nights(Lake lake, Star star, Selection selection, String filter) throws IOException {
        Map<Partition, Integer> ids = new TreeMap<>();
        lake.scan(Tables.HISTORY_NIGHTS, FieldHistory.key(star.field()), row -> {
            Partition night = new Partition(row.night(), star.field());
            if (row.starId() == star.starId()
                    && selection.includes(night)
                    && (filter == null || filter.equals(row.filter()))) {
                ids.put(night, row.measuredAs());
            }
        });
        boolean withCurve = false;
        boolean fitted = false;
        for (Map.Entry<Partition, Integer> night : ids.entrySet()) {
            withCurve = withCurve
                    || curves(lake, night.getKey()).stream()
                            .anyMatch(curve -> curve.series().starId() == night.getValue());
            fitted = fitted
                    || lake.read(Tables.TRANSITS.viewedAs(Fitted.class), night.getKey()).stream()
                            .anyMatch(fit -> fit.starId() == night.getValue());
        }
        return new Nights(ids.size(), withCurve, fitted);
    }

    private static void requireOneField(String target, Stream<String> fields) {
        if (target.matches("\\d+|" + LABEL) && fields.distinct().count() > 1) {
            throw new UsageException("several fields have a star " + target + "; choose with --field");
        }
    }

    /** Whether this is the star's id, or its name but for case and punctuation. The name may be null. */
    public static boolean isCalled(String name, int starId, String typed) {
        return typed.equals(Integer.toString(starId)) || alike(name, typed);
    }

    private static List<Curve> curves(Lake lake, Partition partition) throws IOException {
        List<Fitted> fits = lake.read(Tables.TRANSITS.viewedAs(Fitted.class), partition);
        return lake.read(Tables.SERIES, partition).stream()
                .filter(row -> row.n() > 0)
                .map(row -> new Curve(
                        partition,
                        row,
                        fits.stream()
                                .filter(fit ->
                                        fit.starId() == row.starId() && Objects.equals(fit.filter(), row.filter()))
                                .findFirst()
                                .map(Fitted::planet)
                                .orElse(null)))
                .toList();
    }

    private static <T> List<T> likest(List<T> all, Function<T, Likeness> likeness) {
        Likeness best =
                all.stream().map(likeness).min(Comparator.naturalOrder()).orElse(Likeness.NONE);
        return all.stream()
                .filter(one -> best != Likeness.NONE && likeness.apply(one) == best)
                .toList();
    }

    private static Likeness likeness(Curve curve, String typed) {
        return likeness(curve.series().starId(), curve.series().name(), curve.planet(), typed);
    }

    private static Likeness likeness(int starId, String star, String planet, String typed) {
        List<String> names = Stream.of(star, planet).filter(Objects::nonNull).toList();
        if (typed.equals(Integer.toString(starId)) || names.contains(typed)) {
            return Likeness.AS_TYPED;
        }
        if (names.stream().anyMatch(name -> alike(name, typed))) {
            return Likeness.SAME_LETTERS;
        }
        if (names.stream().anyMatch(name -> alike(PlanetName.hostOf(name), typed))) {
            return Likeness.HOST_OF_ITS_PLANET;
        }
        return planet == null && alike(star, PlanetName.hostOf(typed)) ? Likeness.ONLY_THE_HOST : Likeness.NONE;
    }

    private static Curve asked(Curve curve, String typed) {
        Optional<String> planet =
                PlanetName.parse(typed).map(name -> name.around(curve.series().name()));
        return new Curve(curve.partition(), curve.series(), planet.orElse(null));
    }

    private static Stream<String> names(Curve curve) {
        return Stream.of(curve.series().name(), curve.planet()).filter(Objects::nonNull);
    }

    private static boolean alike(String name, String typed) {
        return FieldKey.of(name) != null && FieldKey.of(name).equals(FieldKey.of(typed));
    }
}
