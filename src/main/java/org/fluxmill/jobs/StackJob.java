package org.fluxmill.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.fluxmill.calibration.StackStatistic;
import org.fluxmill.config.FrameSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.FitsImage;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameInspector;
import org.fluxmill.image.Image;
import org.fluxmill.jobs.internal.frames.Strip;
import org.fluxmill.sky.JulianDate;

/** Combines files into one image. Executors each take a strip of rows through the whole stack, so memory is bounded. */
public final class StackJob {

    /** Cards that are true of one exposure, and not of a stack. */
    private static final Pattern OF_ONE_EXPOSURE = Pattern.compile(
            "(DATE|TIME|UTC?|LST|[MHB]?JD)([-_].*)?|MIDPOINT|TIMESYS|EXPTIME|EXPOSURE|AIRMASS|NCOMBINE|(ALT|AZ|ZD|HA)_OBJ"
                    + "|SECZ|(TEL|CENT|OBJCT)(ALT|AZ)");

    private StackJob() {}

    private record Member(ImageFile file, FileTools.Size size, double jdUtc, double exposure) implements Serializable {

        static Member of(ImageFile file, FrameInspector inspector) throws IOException {
            if (file.isPicture()) {
                return new Member(file, FileTools.Size.of(file.read().channels().get(0)), Double.NaN, Double.NaN);
            }
            FitsImage image = file.open(FitsReader::firstImage);
            if (image.planes() > 1) {
                throw file.fault("it has " + image.planes() + " planes, and only single images are stacked");
            }
            FrameInfo info = file.open(inspector::describe).get(0);
            return new Member(file, new FileTools.Size(image.width(), image.height()), info.jdUtc(), info.exposure());
        }

        void read(Strip strip, Image rows) throws IOException {
            if (file.isPicture()) {
                System.arraycopy(
                        file.readGrey().channels().get(0).pixels(),
                        strip.firstRow() * size.width(),
                        rows.pixels(),
                        0,
                        rows.pixels().length);
            } else {
                file.open(source -> {
                    FitsReader.firstImage(source).readRows(0, strip.firstRow(), strip.rows(), rows.pixels());
                    return rows;
                });
            }
        }
    }

    /** Writes the stack, with the first file's header and the times of them all. Any file's fault fails the job. */
    public static void run(
            List<ImageFile> files, StackStatistic statistic, ImageFile result, Settings settings, Engine engine)
            throws IOException {
        FrameInspector inspector = FrameSettings.inspector(settings);
        List<Member> members = engine.cluster().mapOrThrow(files, file -> Member.of(file, inspector));
        FileTools.Size size = members.get(0).size();
        for (Member member : members) {
            size.require(member.size(), member.file());
        }
        List<Strip> strips = Strip.cut(
                size.width(), size.height(), members.size(), engine.cluster().taskCount());
        List<float[]> combined = engine.cluster()
                .mapOrThrow(
                        strips,
                        strip -> strip.combine(
                                members, size.width(), (member, rows) -> member.read(strip, rows), statistic::of));
        Image image = Image.blank(size.width(), size.height());
        for (int i = 0; i < strips.size(); i++) {
            float[] rows = combined.get(i);
            System.arraycopy(rows, 0, image.pixels(), strips.get(i).firstRow() * size.width(), rows.length);
        }
        result.write(image, cards(members, statistic));
    }

    private static List<Card> cards(List<Member> members, StackStatistic statistic) throws IOException {
        List<Card> cards = new ArrayList<>(members.get(0).file().read().cards());
        boolean summed = statistic == StackStatistic.SUM;
        cards.removeIf(card -> OF_ONE_EXPOSURE.matcher(card.keyword()).matches()
                || (summed && card.keyword().matches("SATURATE|MAXLIN|PEDESTAL")));
        double exposure = members.stream().mapToDouble(Member::exposure).sum();
        cards.add(Card.number(
                "EXPTIME",
                summed ? exposure : exposure / members.size(),
                summed ? "[s] in all" : "[s] mean of the frames"));
        cards.add(date("DATE-OBS", edges(members, -1).min().orElseThrow(), "UTC at the start of the first frame"));
        cards.add(date("DATE-AVG", edges(members, 0).average().orElseThrow(), "mean UTC of the frames' middles"));
        cards.add(date("DATE-END", edges(members, 1).max().orElseThrow(), "UTC at the end of the last frame"));
        cards.add(Card.integer("NCOMBINE", members.size(), "frames in this stack"));
        cards.add(Card.history("Fluxmill stack: " + statistic.name().toLowerCase(Locale.ROOT)));
        return cards;
    }

    /** The starts, middles or ends of the exposures, for a {@code side} of −1, 0 or 1. */
    private static DoubleStream edges(List<Member> members, int side) {
        return members.stream()
                .mapToDouble(member -> member.jdUtc() + side * member.exposure() / 2 / JulianDate.SECONDS_PER_DAY);
    }

    private static Card date(String keyword, double jdUtc, String comment) {
        return Card.text(
                keyword,
                Double.isNaN(jdUtc)
                        ? null
                        : JulianDate.toInstant(jdUtc).toString().replace("Z", ""),
                comment);
    }
}
