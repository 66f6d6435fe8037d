package org.fluxmill.jobs.internal.analyse;

import java.io.Serializable;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fluxmill.catalog.internal.known.KnownPlanet;
import org.fluxmill.config.TargetRow;
import org.fluxmill.jobs.internal.state.FieldKnowns;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.Host;
import org.fluxmill.jobs.internal.state.KnownMags;
import org.fluxmill.lake.CatalogStarRow;
import org.fluxmill.lake.KnownVariableRow;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lightcurve.Listing;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.transit.Published;

/**
 * What the catalogues and known magnitudes add to one night's analysis. Maps are by star id.
 *
 * @param neighbours only of the stars that may be fitted
 * @param variables their names
 * @param mags by filter, which may be null
 * @param first the Julian date of the night's first frame
 */
@SuppressWarnings("serial") // The JDK's maps are serializable.
public record Knowledge(
        Map<Integer, Host> hosts,
        Map<Integer, List<Listing.Neighbour>> neighbours,
        Map<Integer, String> variables,
        Map<String, KnownMags> mags,
        double first,
        double last)
        implements Serializable {

    /** No light comes from beyond this many of the largest radii. */
    private static final double REACH_IN_RADII = 3;

    static Knowledge of(
            FieldStars field,
            List<CatalogStarRow> listed,
            List<FilterFrames> filters,
            FieldKnowns knowns,
            Map<Integer, TargetRow> named) {
        Map<Integer, Host> hosts = field.state().hosts();
        Map<Integer, List<Listing.Neighbour>> neighbours = new HashMap<>();
        double reach = REACH_IN_RADII
                * filters.stream()
                        .flatMap(filter -> filter.frames().get(0).conditions().radii().stream())
                        .max(Double::compare)
                        .orElse(0.0);
        for (StarRow row : field.stars()) {

            field.state()
                    .sky()
                    .chart(row.chart())
                    .filter(chart -> mayBeFitted(row, filters))
                    .flatMap(chart -> around(
                            row, Optional.ofNullable(hosts.get(row.starId())), listed, chart.scaleArcsec(), reach))
                    .ifPresent(near -> neighbours.put(row.starId(), near));
        }
        DoubleSummaryStatistics times = filters.stream()
                .flatMap(filter -> filter.frames().stream())
                .mapToDouble(frame -> frame.info().jdUtc())
                .summaryStatistics();
        List<String> all = knowns.filtersWith(filters.stream().map(FilterFrames::filter));
        Map<String, KnownMags> mags = new HashMap<>();
        filters.forEach(filter -> KnownMags.ofTargets(field.stars(), named, filter.filter(), all)
                .ifPresent(known -> mags.put(filter.filter(), known)));
        Map<Integer, String> variables =
                knowns.variables().stream().collect(Collectors.toMap(KnownVariableRow::starId, KnownVariableRow::name));
        return new Knowledge(hosts, neighbours, variables, mags, times.getMin(), times.getMax());
    }

    private static boolean mayBeFitted(StarRow row, List<FilterFrames> filters) {
        Star star = MeasuredNight.star(row);
        return row.name() != null
                || filters.stream()
                        .anyMatch(filter ->
                                filter.options().forStar(star).planet().periodDays() > 0);
    }

    /** Empty if the star is not listed. A blend has the id of its brightest star, but the dip is the host's, which may be fainter. */
    private static Optional<List<Listing.Neighbour>> around(
            StarRow star, Optional<Host> host, List<CatalogStarRow> listed, double scaleArcsec, double reach) {
        ToDoubleFunction<CatalogStarRow> pixels = other -> FieldStars.arcsec(star, other.position()) / scaleArcsec;
        List<CatalogStarRow> near = listed.stream()
                .filter(other -> Double.isFinite(other.mag()) && pixels.applyAsDouble(other) < reach)
                .toList();
        return near.stream()
                .filter(other -> other.catalogId().equals(star.catalogId()))
                .findFirst()
                .map(paired -> host.filter(it -> it.stars().contains(star.starId()))
                        .flatMap(it -> near.stream()
                                .min(Comparator.comparingDouble(
                                        other -> other.position().separationDeg(it.position()))))
                        .orElse(paired))
                .map(own -> near.stream()
                        .filter(other -> !other.equals(own))
                        .map(other -> new Listing.Neighbour(
                                pixels.applyAsDouble(other), Math.pow(10, 0.4 * (own.mag() - other.mag()))))
                        .toList());
    }

    Listing listing(StarRow star) {
        return new Listing(star.colour(), neighbours.get(star.starId()));
    }

    /** The star's planet for tonight, by {@link Host#planetFor}. */
    Optional<KnownPlanet> planet(int starId, double statedPeriod) {
        return Optional.ofNullable(hosts.get(starId)).flatMap(host -> host.planetFor(statedPeriod, first, last));
    }

    /** The period of the planet that a star is named after, if it has several; else NaN. */
    double periodNamedBy(int starId, String name) {
        return hosts.containsKey(starId) ? hosts.get(starId).periodNamedBy(name) : Double.NaN;
    }

    Published published(int starId, KnownPlanet planet, String filter) {
        return hosts.get(starId).published(planet, starId, filter, first, last);
    }
}
