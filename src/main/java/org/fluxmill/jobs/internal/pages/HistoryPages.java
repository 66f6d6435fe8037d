package org.fluxmill.jobs.internal.pages;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.hadoop.fs.FileStatus;
import org.fluxmill.archive.LinearEphemeris;
import org.fluxmill.archive.Stretch;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.jobs.internal.state.Algorithms;
import org.fluxmill.jobs.internal.state.FieldStamp;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.HistoryState;
import org.fluxmill.jobs.internal.state.ReportState;
import org.fluxmill.jobs.internal.state.StatePaths;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.FoldedRow;
import org.fluxmill.lake.JointFitRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.TimingRow;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.report.Reports;
import org.fluxmill.report.TargetHistory;
import org.fluxmill.report.internal.variables.FieldPage;

/** The report's page for each field that has several nights: its transits, and its stars' histories. */
final class HistoryPages {

    private static final String PAGE = "/index.html";
    private static final String LINK_TO_INDEX = "../index.html";

    private final Session session;
    private final Lake lake;

    /** What a page was made from, and its lines in the index. */
    record State(String inputs, List<TargetHistory.Summary> targets, List<FieldPage.Line> stars) {}

    HistoryPages(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    /** Brings every such page up to date, drops those of other fields, and returns their states. */
    List<State> update() throws IOException {
        List<State> states = new ArrayList<>();
        Set<String> folders = new HashSet<>();
        for (List<Partition> nights :
                Batches.byField(lake.partitions(Tables.FRAMES)).values()) {
            Partition any = nights.get(0);
            Optional<FieldStamp> stamp = FieldStamp.read(lake, any.field()).filter(FieldStamp::severalNights);
            boolean history = HistoryState.read(lake, any.field())
                    .filter(state -> state.nights() > 1)
                    .isPresent();
            if (stamp.isPresent() || history) {
                folders.add(Partition.fieldFolder(any.field()));
                session.attempt(Stage.REPORT, any, () -> page(any, stamp)).ifPresent(states::add);
            }
        }
        List<String> orphans = lake.storage().list(lake.path(ReportState.FOLDER)).stream()
                .filter(FileStatus::isDirectory)
                .map(folder -> folder.getPath().getName())
                .filter(name -> name.startsWith(Partition.fieldFolder("")) && !folders.contains(name))
                .map(name -> ReportState.FOLDER + "/" + name)
                .toList();
        if (!orphans.isEmpty()) {
            session.commit(change -> orphans);
        }
        return states;
    }

    private State page(Partition any, Optional<FieldStamp> stamp) throws IOException {
        String folder = Partition.fieldFolder(any.field());
        String page = ReportState.FOLDER + "/" + folder + PAGE;
        String statePath = StatePaths.ROOT + "/report-fields/" + folder + ".json";
        FieldCharts charts = new FieldCharts(lake, any.field(), session.settings());
        String inputs = new Fingerprint()
                .add(Algorithms.REPORT)
                .addAll(stamp.stream().toList())
                .add(charts.inputs())
                .hex();
        Optional<State> state =
                lake.readJson(statePath, State.class).filter(old -> old.inputs().equals(inputs));
        Todo todo = () -> state.isPresent() && lake.storage().exists(lake.path(page));
        if (!todo.isDue(session.request())) {
            return state.orElseThrow();
        }
        List<TargetHistory> targets = read(lake, any);
        List<TargetHistory.Summary> lines = targets.stream()
                .map(target -> target.summary(any.field(), ReportState.link(folder)))
                .toList();
        FieldPage stars = charts.page();
        State made = new State(inputs, lines, stars.lines(ReportState.link(folder)));
        byte[] html = Reports.history(any.field(), targets, LINK_TO_INDEX, stars.html())
                .getBytes(StandardCharsets.UTF_8);
        session.commit(change -> {
            change.putFile(page, out -> out.write(html));
            change.putJson(statePath, made);
            return List.of(page, statePath);
        });
        return made;
    }

    static List<TargetHistory> read(Lake lake, Partition any) throws IOException {
        List<TimingRow> timings = lake.read(Tables.TIMINGS, any);
        List<JointFitRow> joints = lake.read(Tables.JOINT_FITS, any);
        List<FoldedRow> folded = lake.read(Tables.FOLDED, any);
        return lake.read(Tables.EPHEMERIDES, any).stream()
                .map(row -> new TargetHistory(
                        FieldStars.label(row.name(), row.starId()),
                        new LinearEphemeris(
                                row.t0(),
                                row.t0Err(),
                                row.period(),
                                row.periodErr(),
                                row.covariance(),
                                row.chi2(),
                                row.dof()),
                        timings.stream()
                                .filter(time -> row.name() == null
                                        ? time.starId() == row.starId()
                                        : row.name().equals(time.name()))
                                .map(time -> new TargetHistory.Timing(
                                        time.night(),
                                        time.filter(),
                                        time.timeSystem(),
                                        time.tc(),
                                        time.tcErr(),
                                        time.oMinusC(),
                                        time.reason(),
                                        time.doubts()))
                                .toList(),
                        joints.stream()
                                .filter(joint -> joint.fit().starId() == row.starId()
                                        && Objects.equals(joint.fit().name(), row.name()))
                                .map(joint -> fold(joint, folded))
                                .toList(),
                        row.notes()))
                .filter(target -> target.timings().size() > 1)
                .toList();
    }

    private static TargetHistory.Fold fold(JointFitRow joint, List<FoldedRow> all) {
        TransitRow fit = joint.fit();
        List<FoldedRow> own = all.stream()
                .filter(row -> row.starId() == fit.starId()
                        && Objects.equals(row.name(), fit.name())
                        && Objects.equals(row.filter(), fit.filter()))
                .toList();
        Function<ToDoubleFunction<FoldedRow>, double[]> column =
                value -> own.stream().mapToDouble(value).toArray();
        return new TargetHistory.Fold(
                fit.filter(),
                joint.nights(),
                new ReportedFits(List.of(fit), List.of())
                        .of(fit.starId(), fit.filter())
                        .orElseThrow(),
                new Stretch(
                        column.apply(FoldedRow::days), column.apply(FoldedRow::flux), column.apply(FoldedRow::fluxErr)),
                column.apply(FoldedRow::model));
    }
}
