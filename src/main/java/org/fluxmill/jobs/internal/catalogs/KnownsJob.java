package org.fluxmill.jobs.internal.catalogs;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fluxmill.catalog.internal.known.Variables;
import org.fluxmill.config.MagnitudeSettings;
import org.fluxmill.config.RemoteSettings;
import org.fluxmill.config.TargetRow;
import org.fluxmill.config.internal.CatalogSettings;
import org.fluxmill.fits.frames.FrameKind;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.FieldKnowns;
import org.fluxmill.jobs.internal.state.FieldLists;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.SkyPairs;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.KnownVariableRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.internal.history.FieldHistory;
import org.fluxmill.remote.internal.catalogs.FieldCatalogs;
import org.fluxmill.remote.internal.catalogs.Origin;
import org.fluxmill.sky.Equatorial;

/** Gathers what is known of each field's stars, before its nights are analysed. */
public final class KnownsJob {

    private final Session session;
    private final Lake lake;

    /** The columns of {@code frames} that are read. */
    record Exposure(FrameRow.Step rejectedBy, FrameKind kind, String filter) {}

    private interface Lookup<T> {
        T in(FieldCatalogs catalogs, Origin origin) throws IOException;
    }

    public KnownsJob(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    public void run(List<Partition> scope) throws IOException {
        Map<String, List<Partition>> all = Batches.byField(lake.partitions(Tables.FRAMES));
        for (String field : Batches.byField(scope).keySet()) {
            List<Partition> nights = all.getOrDefault(field, List.of());
            List<StarRow> stars = lake.read(Tables.STARS, FieldHistory.key(field));
            if (!stars.isEmpty()) {
                FieldLists lists = lists(field, stars);
                List<KnownVariableRow> variables = variables(stars, lists.variables());
                store(field, new FieldKnowns(filters(stars, nights), variables));
                warnOfComparisons(field, stars, variables);
            }
        }
    }

    private void store(String field, FieldKnowns knowns) throws IOException {
        FieldKnowns before = FieldKnowns.read(lake, field);
        if (knowns.equals(before)) {
            return;
        }
        session.commit(change -> {
            change.putJson(FieldKnowns.path(field), knowns);
            if (!knowns.variables().isEmpty()) {
                change.putRows(Tables.KNOWN_VARIABLES, FieldHistory.key(field), knowns.variables());
            }
            return List.of(FieldKnowns.path(field), Tables.KNOWN_VARIABLES.folder(FieldHistory.key(field)));
        });
        if (knowns.variables().size() != before.variables().size()) {
            session.monitor()
                    .inform(field + ": known variables among its stars: "
                            + knowns.variables().size());
        }
    }

    private void warnOfComparisons(String field, List<StarRow> stars, List<KnownVariableRow> variables) {
        for (KnownVariableRow variable : variables) {
            stars.stream()
                    .filter(star -> star.starId() == variable.starId() && star.role() == TargetRow.Role.COMPARISON)
                    .forEach(star -> session.monitor()
                            .warn(field + ": the comparison " + star.name() + " is the known variable "
                                    + variable.name()
                                    + ", and is used only if analysis.ensemble.comparisons names it"));
        }
    }

    /** Of several at one star, the brightest gives it its name. */
    private static List<KnownVariableRow> variables(List<StarRow> stars, Variables listed) {
        if (listed == null) {
            return List.of();
        }
        Map<Integer, List<Variables.Star>> pairs = SkyPairs.of(stars, listed.stars(), Variables.Star::position);
        return stars.stream()
                .filter(star -> pairs.containsKey(star.starId()))
                .map(star -> {
                    Variables.Star it = Collections.min(
                            pairs.get(star.starId()), Comparator.comparingDouble(Variables.Star::maxMag));
                    return new KnownVariableRow(
                            star.starId(),
                            it.name(),
                            it.type(),
                            it.period(),
                            it.maxMag(),
                            FieldStars.arcsec(star, it.position()),
                            listed.source().words());
                })
                .toList();
    }

    private FieldLists lists(String field, List<StarRow> stars) throws IOException {
        MagnitudeSettings wanted = MagnitudeSettings.from(session.settings());
        FieldLists kept = FieldLists.read(lake, field);
        FieldLists lists = new FieldLists(
                ask(field, stars, "sequences", wanted.sequences(), kept.sequence(), FieldCatalogs::sequence),
                ask(field, stars, "apass", wanted.apass(), kept.apass(), FieldCatalogs::apass),
                ask(field, stars, "variables", wanted.variables(), kept.variables(), FieldCatalogs::variables));
        if (!lists.equals(kept)) {
            session.store(FieldLists.path(field), lists);
        }
        return lists;
    }

    /** A service that fails costs no light curve: what the lake has stands. */
    private <T> T ask(
            String field, List<StarRow> stars, String key, MagnitudeSettings.Choice choice, T kept, Lookup<T> lookup) {
        if (choice.place().isEmpty()) {
            return choice.keeps() ? kept : null;
        }
        String unused = field + ": catalogs." + key + " is not used" + (kept == null ? "" : " anew") + ": ";
        List<Equatorial> places = stars.stream()
                .filter(star -> star.solved() || star.imported())
                .flatMap(star -> star.position().stream())
                .toList();
        if (places.isEmpty()) {
            session.monitor().warn(unused + "the stars have no coordinates; add --solve, or set catalogs.stars");
            return kept;
        }
        try {
            return lookup.in(
                    around(places), CatalogSettings.origin(key, choice.place().get()));
        } catch (IOException failure) {
            session.monitor().warn(unused + failure.getMessage());
            return kept;
        }
    }

    private FieldCatalogs around(List<Equatorial> places) {
        double first = places.get(0).raDeg();
        DoubleSummaryStatistics ra = places.stream()
                .mapToDouble(at -> first + Math.IEEEremainder(at.raDeg() - first, 360))
                .summaryStatistics();
        DoubleSummaryStatistics dec =
                places.stream().mapToDouble(Equatorial::decDeg).summaryStatistics();
        Equatorial centre =
                new Equatorial(((ra.getMin() + ra.getMax()) / 2 + 360) % 360, (dec.getMin() + dec.getMax()) / 2);
        RemoteSettings.Catalogues settings = RemoteSettings.catalogues(session.settings());
        return new FieldCatalogs(
                settings.cache(),
                settings.refreshes(),
                session.monitor()::inform,
                centre,
                places.stream().mapToDouble(centre::separationDeg).max().orElseThrow());
    }

    private List<FieldKnowns.NightFilter> filters(List<StarRow> stars, List<Partition> nights) throws IOException {
        Set<FieldKnowns.NightFilter> filters = new LinkedHashSet<>();
        if (stars.stream().anyMatch(star -> star.role() == TargetRow.Role.COMPARISON && Double.isFinite(star.mag()))) {
            for (Partition night : nights) {
                lake.scan(Tables.FRAMES.viewedAs(Exposure.class), night, frame -> {
                    if (frame.rejectedBy() != FrameRow.Step.HEADER && frame.kind() == FrameKind.LIGHT) {
                        filters.add(new FieldKnowns.NightFilter(night.night(), frame.filter()));
                    }
                });
            }
        }
        return List.copyOf(filters);
    }
}
