package org.fluxmill.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.internal.text.PageText;

/** The figures that a night's page holds within itself, as PDF. One that cannot be drawn costs the page nothing else. */
public final class Downloads {

    public static final Downloads NONE = new Downloads(Map.of());

    /** These bound the time that a page takes, and its size. Only the first fitted curve has more than one figure. */
    private static final int MOST_CURVES = 4;

    private static final List<Figures.Kind> OF_FIRST_FIT = List.of(
            Figures.Kind.LIGHTCURVE,
            Figures.Kind.FIELD,
            Figures.Kind.COMPARISONS,
            Figures.Kind.SEEING_PROFILE,
            Figures.Kind.O_MINUS_C);

    private final Map<Key, Offer> offers;

    /** Gathers what a light curve's figures show. */
    @FunctionalInterface
    public interface Source {
        StarNight read(int starId, String filter) throws IOException;
    }

    private record Key(int starId, String filter) {}

    /** What {@code article.mustache} shows under a light curve; {@code problem} is null if there was none. */
    record Offer(List<Link> links, String problem, String target) {

        boolean hasLinks() {
            return !links.isEmpty();
        }
    }

    record Link(String words, String file, String base64) {}

    private Downloads(Map<Key, Offer> offers) {
        this.offers = offers;
    }

    public static Downloads draw(Observation observation, Source source) {
        Cast cast = new Cast(observation);
        Map<Key, Offer> offers = new HashMap<>();
        for (Curve curve : cast.shownTargetCurves()) {
            if (cast.isSnapshot(curve)) {
                continue;
            }
            List<Figures.Kind> kinds = offers.isEmpty() && curve.fit() != null
                    ? OF_FIRST_FIT
                    : offers.size() < MOST_CURVES ? List.of(Figures.Kind.LIGHTCURVE) : List.of();
            offers.put(new Key(curve.starId(), curve.filter()), offer(observation, curve, kinds, source));
        }
        return new Downloads(offers);
    }

    /** Null if there is none. */
    Offer of(Curve curve) {
        return offers.get(new Key(curve.starId(), curve.filter()));
    }

    private static Offer offer(Observation observation, Curve curve, List<Figures.Kind> kinds, Source source) {
        List<Link> links = new ArrayList<>();
        String problem = null;
        try {
            StarNight star = kinds.isEmpty() ? null : source.read(curve.starId(), curve.filter());
            for (Figures.Kind kind : kinds) {
                link(star, kind).ifPresent(links::add);
            }
        } catch (IOException e) {
            problem = PageText.sentence(String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError e) {
            problem = "A figure could not be drawn (" + e + ").";
        }
        String name = observation.stars().stream()
                .filter(star -> star.id() == curve.starId() && star.name() != null)
                .map(star -> "\"" + star.name() + "\"")
                .findFirst()
                .orElse(Integer.toString(curve.starId()));
        return new Offer(links, problem, name);
    }

    private static Optional<Link> link(StarNight star, Figures.Kind kind) throws IOException {
        try {
            byte[] pdf = Figures.draw(star, kind, Figures.Format.PDF, FigureStyle.PAGE);
            String file = Stream.of(star.name(), star.observation().night(), star.filter(), kind.key())
                    .filter(Objects::nonNull)
                    .map(part -> part.replaceAll("[^\\p{L}\\p{N}.+-]", ""))
                    .collect(Collectors.joining("_", "", ".pdf"));
            return Optional.of(new Link(kind.words(), file, Base64.getEncoder().encodeToString(pdf)));
        } catch (Figures.NothingToDraw absent) {
            return Optional.empty();
        }
    }
}
