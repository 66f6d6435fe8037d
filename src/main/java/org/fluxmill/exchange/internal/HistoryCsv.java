package org.fluxmill.exchange.internal;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.exchange.SpreadsheetText;

/** A star's rows of {@code history} as RFC 4180 CSV. An unknown value is an empty cell. */
public final class HistoryCsv {

    public static final String FORMAT = "history";

    public static final String HEADER = "name,field,night,filter,frame_id,jd_utc,bjd_tdb,airmass,diff_mag,diff_mag_err,"
            + "mag,mag_err,is_limit,transformed,flags\n";

    private HistoryCsv() {}

    public static String lines(String name, String field, Visit visit) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < visit.count(); i++) {
            Stream<String> words = Stream.of(
                            name,
                            field,
                            visit.night(),
                            visit.filter(),
                            visit.frameIds().get(i))
                    .map(word -> word == null ? "" : SpreadsheetText.guard(word));
            Stream<String> numbers = DoubleStream.of(
                            visit.jdUtc()[i],
                            visit.bjdTdb()[i],
                            visit.airmass()[i],
                            visit.diffMag(i),
                            visit.diffMagErr(i),
                            visit.mag(i),
                            visit.magErr(i))
                    .mapToObj(Cells::plain);
            Stream<String> marks = Stream.of("" + visit.isLimit(i), "" + visit.transformed(), "" + visit.flags()[i]);
            text.append(Cells.csv(Stream.concat(Stream.concat(words, numbers), marks)));
        }
        return text.toString();
    }
}
