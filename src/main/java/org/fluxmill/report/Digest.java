package org.fluxmill.report;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.report.FitTable.Figure;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Result.Badge;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Quantity;

/**
 * What the index says about one observation. It is small, so the index of a large lake is made from these alone.
 *
 * @param link the address of the observation's own page, relative to the index
 */
public record Digest(String night, String field, String link, int frames, int setAside, int stars, List<Target> targets)
        implements Serializable {

    /** One target in one filter, as it is printed. */
    public record Target(
            String name,
            String verdict,
            String style,
            String midTransit,
            String radiusRatio,
            String scatter,
            String doubts)
            implements Serializable {

        /** A digest of an earlier release has no doubts. */
        public Target {
            doubts = Objects.requireNonNullElse(doubts, "");
        }

        /** With no doubts. */
        public Target(
                String name, String verdict, String style, String midTransit, String radiusRatio, String scatter) {
            this(name, verdict, style, midTransit, radiusRatio, scatter, "");
        }
    }

    public static Digest of(Observation observation, String link) {
        Cast cast = new Cast(observation);
        List<Target> targets = Stream.concat(
                        cast.shownTargetCurves().stream().map(curve -> target(curve, cast)),
                        cast.targetsWithoutCurve().stream()
                                .map(star -> new Target(
                                        cast.name(star.id()),
                                        Badge.NO_CURVE.text(),
                                        Badge.NO_CURVE.style(),
                                        "",
                                        "",
                                        "")))
                .toList();
        return new Digest(
                observation.night(),
                observation.field(),
                link,
                observation.usedFrames().size(),
                observation.framesSetAside().size(),
                observation.starsWithCurves(),
                targets);
    }

    private static Target target(Curve curve, Cast cast) {
        if (cast.isSnapshot(curve)) {
            return new Target(cast.title(curve), "", "", "", "", "");
        }
        Badge badge = Badge.of(curve.fit());
        return new Target(
                cast.title(curve),
                badge.text(),
                badge.style(),
                value(curve, Quantity.TC),
                value(curve, Quantity.K),
                PageText.percent(curve.rms()),
                curve.fit() == null ? "" : Standing.words(curve.fit().standing().doubts()));
    }

    private static String value(Curve curve, Quantity quantity) {
        if (!curve.hasTransit()) {
            return "";
        }
        Figure figure = FitTable.figure(curve.fit(), quantity);
        return figure.value() + " " + figure.detail();
    }
}
