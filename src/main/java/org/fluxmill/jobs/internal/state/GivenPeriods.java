package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fluxmill.config.AnalysisSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.lake.HistoryStarRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.lightcurve.StarOptions;

/** The periods that a targets file or {@code analysis.overrides} gives the stars of a field's history. */
public final class GivenPeriods {

    /** A period and an epoch, which may be NaN, of a star whose name may be null. */
    public record Given(String name, double period, double t0) implements Serializable {}

    private GivenPeriods() {}

    /** By star id. {@code nights} are the field's; a setting wins over the targets file. */
    public static Map<Integer, Given> of(Lake lake, List<Partition> nights, Settings settings) throws IOException {
        String field = nights.get(0).field();
        List<Naming> names = new ArrayList<>(FieldState.read(lake, field).placed());
        for (Partition night : nights) {
            ImportState.read(lake, night).ifPresent(table -> names.addAll(table.placed()));
        }
        names.removeIf(naming -> !(naming.row().period() > 0));
        List<AnalysisSettings.Subject> subjects = AnalysisSettings.overrideSubjects(settings).stream()
                .filter(subject -> subject.star() != null)
                .toList();
        Map<Integer, Given> given = new TreeMap<>();
        if (names.isEmpty() && subjects.isEmpty()) {
            return given;
        }
        for (HistoryStarRow row : lake.read(Tables.HISTORY_STARS, nights.get(0))) {
            Given listed = names.stream()
                    .filter(naming -> naming.row().name().equals(row.name()))
                    .map(naming -> new Given(
                            row.name(), naming.row().period(), naming.row().t0()))
                    .findFirst()
                    .orElse(new Given(row.name(), Double.NaN, Double.NaN));
            Star star = new Star(row.starId(), row.name(), Role.NONE, Double.NaN, Double.NaN, Double.NaN);
            for (AnalysisSettings.Subject subject : subjects) {
                if (star.isCalled(subject.star())) {
                    StarOptions.Planet set = AnalysisSettings.from(
                                    settings, field, subject.night(), subject.filter(), List.of(star))
                            .forStar(star)
                            .planet();
                    listed = new Given(
                            row.name(),
                            set.periodDays() > 0 ? set.periodDays() : listed.period,
                            set.t0() > 0 ? set.t0() : listed.t0);
                }
            }
            if (listed.period > 0) {
                given.put(row.starId(), listed);
            }
        }
        return given;
    }
}
