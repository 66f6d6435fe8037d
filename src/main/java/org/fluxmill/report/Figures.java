package org.fluxmill.report;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.frames.FieldKey;
import org.fluxmill.report.internal.drawing.Drawing;
import org.fluxmill.report.internal.drawing.Press;

/** Draws figures for print, with no display and no browser. Thread-safe. */
public final class Figures {

    private Figures() {}

    /** What a figure shows. */
    public enum Kind {
        LIGHTCURVE("lightcurve", "Light curve"),
        FIELD("field", "Field"),
        FIELD_ZOOM("field-zoom", "Close-up"),
        COMPARISONS("comparisons", "Comparison stars"),
        SEEING_PROFILE("seeing-profile", "Seeing profile"),
        O_MINUS_C("o-c", "O−C"),
        NEIGHBOURS("neighbours", "Neighbours"),
        HISTORY("history", "History"),
        PERIODOGRAM("periodogram", "Periodogram"),
        FOLD("fold", "Fold");

        private final String key;
        private final String words;

        Kind(String key, String words) {
            this.key = key;
            this.words = words;
        }

        /** The kind with this {@link #key}, but for case and punctuation, or a {@link UsageException}. */
        public static Kind named(String typed) {
            List<String> keys = Stream.of(values()).map(Kind::key).toList();
            return Stream.of(values())
                    .filter(kind -> FieldKey.of(kind.key).equals(FieldKey.of(typed)))
                    .findFirst()
                    .orElseThrow(() -> new UsageException(
                            "there is no figure '" + typed + "'; choose one of " + String.join(", ", keys)));
        }

        /** Its name in commands and files. */
        public String key() {
            return key;
        }

        public String words() {
            return words;
        }
    }

    /** PDF and SVG are vector drawings, whose letters are outlines. */
    public enum Format {
        PDF("application/pdf"),
        SVG("image/svg+xml"),
        PNG("image/png");

        private final String mediaType;

        Format(String mediaType) {
            this.mediaType = mediaType;
        }

        /** The format that a file's name ends in, or a {@link UsageException}. */
        public static Format ofFile(String name) {
            return Stream.of(values())
                    .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format.extension()))
                    .findFirst()
                    .orElseThrow(() -> new UsageException(name + " must end in .pdf, .png or .svg"));
        }

        public String extension() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String mediaType() {
            return mediaType;
        }
    }

    /** The data do not hold what a figure shows, such as the O−C of a star with no transit. The message says why. */
    public static final class NothingToDraw extends IOException {

        private static final long serialVersionUID = 1L;

        public NothingToDraw(String why) {
            super(why);
        }
    }

    /** A figure's file. It fails with {@link NothingToDraw}, or if this machine's Java cannot draw letters. */
    public static byte[] draw(StarNight star, Kind kind, Format format, FigureStyle style) throws IOException {
        Drawing drawing = switch (kind) {
            case LIGHTCURVE -> LightCurveFigure.of(star);
            case FIELD -> FieldFigure.whole(star);
            case FIELD_ZOOM -> FieldFigure.closeUp(star);
            case COMPARISONS -> ComparisonsFigure.of(star);
            case SEEING_PROFILE -> SeeingFigure.of(star);
            case O_MINUS_C -> TimingFigure.of(star);
            case NEIGHBOURS -> NeighboursFigure.of(star);
            case HISTORY, PERIODOGRAM, FOLD ->
                throw new NothingToDraw("one night has no " + kind.key() + "; TargetFigures draws it from a lake");
        };
        return Press.file(drawing, title(star, kind), format, style);
    }

    private static String title(StarNight star, Kind kind) {
        return kind == Kind.O_MINUS_C && star.history() != null
                ? star.name()
                : star.name() + ", night of " + star.observation().night()
                        + (star.filter() == null ? "" : ", filter " + star.filter());
    }
}
