package org.fluxmill.remote.internal.catalogs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.fluxmill.catalog.internal.known.Sequence;
import org.fluxmill.catalog.internal.known.Source;
import org.fluxmill.catalog.internal.known.Variables;
import org.fluxmill.remote.Endpoint;
import org.fluxmill.remote.internal.web.Http;
import org.fluxmill.remote.internal.web.PlainCsv;
import org.fluxmill.remote.internal.web.Tap;
import org.fluxmill.sky.Equatorial;

/** The standards and the known variables in one circle of the sky, from files, or from services through the cache. */
public final class FieldCatalogs {

    /** Circles are rounded to this many degrees, so that a field whose stars change a little is still in the cache. */
    private static final double GRID = 0.05;

    /** Beyond this radius in degrees, only bright stars are asked for; fainter ones would be blends. */
    private static final double WIDE = 1.5;

    private static final int MOST_APASS_STARS = 2000;

    private final Cache cache;
    private final boolean refreshes;
    private final Equatorial centre;
    private final double radiusDeg;

    private interface Request {
        String send() throws IOException;
    }

    private interface Reader<T> {
        T read(String text, Source source) throws IOException;
    }

    /** With {@code refreshes}, what is in the cache is fetched again. */
    public FieldCatalogs(Path cache, boolean refreshes, Consumer<String> say, Equatorial centre, double radiusDeg) {
        this.cache = new Cache(cache, Clock.systemUTC(), say);
        this.refreshes = refreshes;
        this.centre =
                new Equatorial(GRID * Math.rint(centre.raDeg() / GRID) % 360, GRID * Math.rint(centre.decDeg() / GRID));
        this.radiusDeg = GRID * (Math.ceil(radiusDeg / GRID) + 1);
    }

    /** The AAVSO's sequence. */
    public Sequence sequence(Origin origin) throws IOException {
        if (origin instanceof Origin.File file) {
            return isJson(file) ? inCircle(saved(file, AavsoReplies::sequence)) : table(file, "");
        }
        String query = String.format(
                Locale.ROOT,
                "/?format=json&ra=%.2f&dec=%.2f&fov=%.0f&maglimit=%d",
                centre.raDeg(),
                centre.decDeg(),
                120 * radiusDeg,
                radiusDeg > WIDE ? 12 : 20);
        return get("VSP", ((Origin.Service) origin).endpoint(), query, AavsoReplies::sequence);
    }

    public Sequence apass(Origin origin) throws IOException {
        if (origin instanceof Origin.File file) {
            return table(file, "APASS");
        }
        Tap tap = new Tap("the service", ((Origin.Service) origin).endpoint());
        String adql = String.format(
                Locale.ROOT,
                "SELECT TOP %d * FROM \"II/336/apass9\" WHERE 1=CONTAINS(POINT('ICRS', RAJ2000, DEJ2000),"
                        + " CIRCLE('ICRS', %.2f, %.2f, %.2f)) AND Vmag IS NOT NULL ORDER BY Vmag",
                MOST_APASS_STARS,
                centre.raDeg(),
                centre.decDeg(),
                radiusDeg);
        return cached(
                "APASS",
                tap.url(),
                adql,
                () -> tap.ask(adql, MOST_APASS_STARS + 1, FieldRows.STANDARDS).csv(),
                (csv, source) -> sequence(PlainCsv.read(csv, FieldRows.STANDARDS), source, "APASS DR9"));
    }

    public Variables variables(Origin origin) throws IOException {
        if (origin instanceof Origin.File file) {
            Variables all = isJson(file)
                    ? saved(file, AavsoReplies::variables)
                    : new Variables(file.source(), file.read(FieldRows.VARIABLES));
            return new Variables(
                    all.source(),
                    all.stars().stream().filter(star -> holds(star.position())).toList());
        }
        String query = String.format(
                Locale.ROOT,
                "?view=api.list&format=json&ra=%.2f&dec=%.2f&radius=%.2f&tomag=%d",
                centre.raDeg(),
                centre.decDeg(),
                radiusDeg,
                radiusDeg > WIDE ? 14 : 20);
        return get("VSX", ((Origin.Service) origin).endpoint(), query, AavsoReplies::variables);
    }

    private boolean holds(Equatorial position) {
        return centre.separationDeg(position) <= radiusDeg;
    }

    private Sequence inCircle(Sequence all) {
        return new Sequence(
                all.source(),
                all.chart(),
                all.stars().stream().filter(star -> holds(star.position())).toList());
    }

    private Sequence table(Origin.File file, String chart) throws IOException {
        Source source = file.source();
        return sequence(file.read(FieldRows.STANDARDS), source, chart);
    }

    private Sequence sequence(List<FieldRows.Standard> rows, Source source, String usualChart) {
        List<FieldRows.Standard> here =
                rows.stream().filter(row -> holds(row.star().position())).toList();
        return new Sequence(
                source,
                here.stream()
                        .map(FieldRows.Standard::chart)
                        .filter(chart -> !chart.isEmpty())
                        .findFirst()
                        .orElse(usualChart),
                here.stream().map(FieldRows.Standard::star).toList());
    }

    private static boolean isJson(Origin.File file) {
        return file.path().toString().toLowerCase(Locale.ROOT).endsWith(".json");
    }

    private static <T> T saved(Origin.File file, Reader<T> reader) throws IOException {
        Source source = file.source();
        try {
            return reader.read(
                    new String(Files.readAllBytes(file.path()), StandardCharsets.UTF_8).replace("\uFEFF", ""), source);
        } catch (IOException failure) {
            throw new IOException(file.path() + ": " + failure.getMessage(), failure);
        }
    }

    private <T> T get(String title, Endpoint service, String query, Reader<T> reader) throws IOException {
        return cached(
                title,
                service.url(),
                query,
                () -> {
                    Http.Reply reply = new Http(service, false).get(query);
                    if (!reply.ok()) {
                        throw new IOException("HTTP status " + reply.status());
                    }
                    return reply.text();
                },
                reader);
    }

    /** Only an answer that can be read is kept. */
    private <T> T cached(String title, String url, String query, Request request, Reader<T> reader) throws IOException {
        Path file = cache.folder()
                .resolve(title.toLowerCase(Locale.ROOT) + "-" + Cache.checksum(url))
                .resolve(String.format(
                        Locale.ROOT, "%.2f_%.2f_%s.txt", centre.raDeg(), centre.decDeg(), Cache.checksum(query)));
        String name = title + " at " + url;
        try {
            Optional<Cache.Entry> kept = refreshes ? Optional.empty() : cache.read(file);
            if (kept.isPresent()) {
                return reader.read(kept.get().csv(), new Source(name, kept.get().date()));
            }
            cache.say()
                    .accept(String.format(
                            Locale.ROOT,
                            "fetching the stars within %.2f° of RA %.2f°, Dec %+.2f° from %s",
                            radiusDeg,
                            centre.raDeg(),
                            centre.decDeg(),
                            name));
            Cache.Entry fetched = new Cache.Entry(cache.today(), request.send());
            T answer = reader.read(fetched.csv(), new Source(name, fetched.date()));
            cache.keep(file, url, fetched);
            return answer;
        } catch (IOException failure) {
            throw new IOException(name + " gave no list: " + failure.getMessage(), failure);
        }
    }
}
