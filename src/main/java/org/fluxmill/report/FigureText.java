package org.fluxmill.report;

import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.report.internal.drawing.Drawing.Paragraph;
import org.fluxmill.report.internal.drawing.Ink;
import org.fluxmill.report.internal.drawing.Markup;
import org.fluxmill.transit.Quantity;
import org.fluxmill.transit.Verdict;

/** The words that several figures share. */
final class FigureText {

    private static final String STAR = Markup.italic("R") + Markup.subscript("s");

    private FigureText() {}

    /** A fit's verdict and doubts, and then those of these values that it has. Anything short of a detection is red. */
    static List<Paragraph> fit(Fit fit, Quantity... quantities) {
        Standing standing = fit.standing();
        String meaning = switch (fit.verdict()) {
            case DETECTED -> ".";
            case PARTIAL -> ": its time and shape are weakly fixed.";
            case MARGINAL -> ": these data do not establish a transit.";
            case NONE -> " was found in these data.";
        };
        List<String> verdict = Stream.concat(
                        Stream.of(Result.Badge.of(fit).text() + meaning), standing.sentences().stream())
                .toList();
        List<String> values = fit.hasTransit() ? values(fit, quantities) : List.of();
        return standing.inDoubt() || fit.verdict() != Verdict.DETECTED
                ? List.of(new Paragraph(Ink.RED, verdict), new Paragraph(Ink.BLACK, values))
                : List.of(new Paragraph(
                        Ink.BLACK,
                        Stream.concat(verdict.stream(), values.stream()).toList()));
    }

    private static List<String> values(Fit fit, Quantity... quantities) {
        return Stream.of(quantities)
                .filter(quantity -> Double.isFinite(fit.get(quantity).best()))
                .map(quantity -> {
                    FitTable.Figure figure = FitTable.figure(fit, quantity);
                    return Markup.typeset((symbol(quantity) + " = " + figure.value() + " " + figure.detail()).strip());
                })
                .toList();
    }

    private static String symbol(Quantity quantity) {
        return switch (quantity) {
            case TC -> Markup.italic("T") + Markup.subscript("mid");
            case K -> Markup.italic("R") + Markup.subscript("p") + "/" + STAR;
            case T14 -> Markup.italic("T") + Markup.subscript("14");
            case A_OVER_R -> Markup.italic("a") + "/" + STAR;
            case B -> Markup.italic("b");
            default -> FitTable.symbol(quantity);
        };
    }
}
