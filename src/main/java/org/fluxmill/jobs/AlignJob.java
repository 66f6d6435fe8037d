package org.fluxmill.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fluxmill.config.FrameSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.Annotation;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.FitsNames;
import org.fluxmill.fits.Header;
import org.fluxmill.fits.WcsCards;
import org.fluxmill.fits.frames.FrameInspector;
import org.fluxmill.fits.frames.FrameKind;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.internal.tools.Aligner;
import org.fluxmill.photometry.Survey;
import org.fluxmill.registration.Correlation;
import org.fluxmill.registration.Resampling;

/** Writes frames onto the pixels of a reference frame (Collins et al. 2017, appendix A.3), one task to a frame. */
public final class AlignJob {

    /** Cards about places in the frame before it was moved. */
    private static final Pattern OUTDATED = Pattern.compile("(BIAS|TRIM|DATA)SEC");

    private AlignJob() {}

    /** What the frames are aligned on. */
    public enum Method {
        STARS,
        WCS,
        CORRELATION
    }

    /**
     * How to align. Positions are in the files' own pixels.
     *
     * @param reference null for the first frame
     * @param at the object to follow by correlation, in the reference frame; null for the whole frame
     * @param to where that object is in the last frame, or null
     * @param box the side of the square around the object
     */
    public record Options(Method method, Resampling resampling, ImageFile reference, Point at, Point to, int box) {}

    /** A frame that is written; the shift and rotation are how it lay, at the reference frame's centre. */
    public record Aligned(String file, String output, double shiftX, double shiftY, double rotation)
            implements Serializable {}

    @SuppressWarnings("serial") // The JDK's immutable lists are serializable.
    private record Grid(Aligner aligner, Resampling resampling, int width, int height, List<Card> solution, String name)
            implements Serializable {}

    private record Order(FrameFile frame, ImageFile result) implements Serializable {}

    /** Frames that cannot be read or aligned are the result's failures. Calibration frames are passed over. */
    public static FileTools.Results<Aligned> run(
            List<ImageFile> files,
            Options options,
            Destinations places,
            String folder,
            Settings settings,
            FileTools tools)
            throws IOException {
        FrameInspector inspector = FrameSettings.inspector(settings);
        FileTools.Results<List<FrameFile>> found = tools.each("headers", files, file -> FrameFile.all(file, inspector));
        List<FrameFile> frames = found.values().stream()
                .flatMap(List::stream)
                .filter(frame ->
                        frame.info().kind() == FrameKind.LIGHT || frame.info().kind() == FrameKind.UNKNOWN)
                .sorted(Comparator.comparingDouble(frame -> frame.info().jdUtc()))
                .toList();
        if (frames.isEmpty()) {
            return new FileTools.Results<>(List.of(), found.failures());
        }
        List<Order> orders = new ArrayList<>();
        for (FrameFile frame : frames) {
            int plane = frame.info().address().plane();
            String ending = (plane == 0 ? "" : "_" + (plane + 1)) + "_aligned.fits";
            orders.add(new Order(
                    frame, places.in(folder, FitsNames.stem(frame.file().path()) + ending)));
        }
        FrameFile reference = options.reference() == null ? frames.get(0) : FrameFile.of(options.reference(), settings);
        Grid grid = new Grid(
                aligner(reference, frames.get(frames.size() - 1), options),
                options.resampling(),
                reference.info().width(),
                reference.info().height(),
                solution(reference),
                reference.file().name());
        FileTools.Results<Aligned> done = tools.each("align", orders, order -> align(order, grid));
        return new FileTools.Results<>(
                done.values(),
                Stream.concat(found.failures().stream(), done.failures().stream())
                        .toList());
    }

    private static List<Card> solution(FrameFile reference) throws IOException {
        List<Card> cards = reference.reader().cardsForCopy().stream()
                .filter(card -> WcsCards.isPartOfSolution(card.keyword()))
                .toList();
        return WcsCards.read(Header.of(cards)).isPresent() ? cards : List.of();
    }

    private static Aligner aligner(FrameFile reference, FrameFile last, Options options) throws IOException {
        return switch (options.method()) {
            case WCS -> new Aligner.ByWcs(Aligner.ByWcs.of(reference));
            case CORRELATION -> correlator(reference, last, options);
            case STARS -> {
                Survey survey = Survey.of(reference.info().path(), FramePixels.of(reference.read()));
                if (survey.starCount() < 2) {
                    throw reference
                            .file()
                            .fault("it shows too few stars; choose another --reference, or --by correlation");
                }
                yield new Aligner.ByStars(survey);
            }
        };
    }

    private static Aligner correlator(FrameFile reference, FrameFile last, Options options) throws IOException {
        Image image = reference.read();
        Point at = options.at() == null ? null : reference.info().address().fromFile(options.at());
        Point velocity = null;
        if (at != null && !image.contains(at.x(), at.y())) {
            throw new UsageException(
                    "--at is off the reference frame, " + reference.file().name());
        }
        if (options.to() != null) {
            Point to = last.info().address().fromFile(options.to());
            double days = last.info().jdUtc() - reference.info().jdUtc();
            if (!(days > 0)) {
                throw new UsageException("--to needs frames with times, and a reference before the last of them");
            }
            velocity = new Point((to.x() - at.x()) / days, (to.y() - at.y()) / days);
        }
        Image shown = at == null ? image : Correlation.box(image, at, options.box());
        return new Aligner.ByCorrelation(
                FileTools.Size.of(shown),
                shown.pixels(),
                at,
                velocity,
                reference.info().jdUtc());
    }

    private static Aligned align(Order order, Grid grid) throws IOException {
        Image image = order.frame().read();
        UnaryOperator<Point> toFrame = grid.aligner().locate(order.frame(), image);
        Image moved = grid.resampling().apply(image, grid.width(), grid.height(), toFrame);
        if (moved.finiteValues().findAny().isEmpty()) {
            throw order.frame().file().fault("it does not overlap the reference frame");
        }
        Point centre = new Point((grid.width() + 1) / 2.0, (grid.height() + 1) / 2.0);
        Point there = toFrame.apply(centre);
        Point beside = toFrame.apply(new Point(centre.x() + 1, centre.y()));
        Point shift = new Point(there.x() - centre.x(), there.y() - centre.y());
        order.result().write(moved, cards(order.frame(), grid, shift));
        double rotation = Math.toDegrees(Math.atan2(beside.y() - there.y(), beside.x() - there.x()));
        return new Aligned(
                order.frame().file().name(),
                order.result().path(),
                rounded(shift.x()),
                rounded(shift.y()),
                rounded(rotation));
    }

    /** On the stars, a frame takes the reference's plate solution. On a moving object, it keeps its own, shifted. */
    private static List<Card> cards(FrameFile frame, Grid grid, Point shift) throws IOException {
        List<Card> cards = new ArrayList<>(frame.reader().cardsForCopy());
        cards.removeIf(card -> OUTDATED.matcher(card.keyword()).matches() || Annotation.isKeyword(card.keyword()));
        if (grid.aligner() instanceof Aligner.ByCorrelation) {
            cards.replaceAll(card -> card.keyword().matches("CRPIX[12]")
                    ? Card.number(
                            card.keyword(),
                            card.asNumber() - (card.keyword().endsWith("1") ? shift.x() : shift.y()),
                            card.comment())
                    : card);
        } else {
            // With no solution to replace it, EQUINOX stays: it also dates the pointing cards.
            cards.removeIf(card -> WcsCards.isPartOfSolution(card.keyword())
                    && !(card.keyword().equals("EQUINOX") && grid.solution().isEmpty()));
            cards.addAll(grid.solution());
        }
        cards.add(Card.history("Aligned by Fluxmill on " + grid.name()));
        return cards;
    }

    private static double rounded(double value) {
        return Math.rint(value * 1000) / 1000;
    }
}
