package org.fluxmill.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fluxmill.jobs.internal.analyse.AcrossNightsJob;
import org.fluxmill.jobs.internal.analyse.AnalyseTodo;
import org.fluxmill.jobs.internal.frames.Calibrations;
import org.fluxmill.jobs.internal.history.HistoryJob;
import org.fluxmill.jobs.internal.imports.ImportedNames;
import org.fluxmill.jobs.internal.masters.MastersJob;
import org.fluxmill.jobs.internal.measure.MeasureTodo;
import org.fluxmill.jobs.internal.names.StarNames;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.jobs.internal.state.ReportState;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/** Puts each stage's own {@link Todo} to a partition, in the order of a run. */
final class DueStages {

    private final Lake lake;
    private final Request request;
    private final Map<String, List<Partition>> nights;
    private final List<Partition> covered;
    private final List<Partition> mastersDue;
    private final Calibrations calibrations;
    private final Map<String, Todo> joins = new HashMap<>();

    /** Whether a planet is asked for that no field has yet. Only a run can tell which it is in. */
    private final boolean newPlanet;

    DueStages(Lake lake, Request request, List<Partition> all, List<Partition> covered) throws IOException {
        this.lake = lake;
        this.request = request;
        this.nights = Batches.byField(all);
        this.covered = covered;
        this.mastersDue = MastersJob.pending(lake, request, covered).stream()
                .map(MastersJob.Pending::partition)
                .toList();
        this.calibrations = Calibrations.read(lake, request.settings());
        List<String> unknown = new ArrayList<>(request.planets());
        for (String field : Batches.byField(covered).keySet()) {
            Todo join = AcrossNightsJob.fieldTodo(lake, nights.get(field));
            boolean scaled = HistoryJob.Inputs.of(lake, nights.get(field), request.settings())
                    .in(lake)
                    .isCurrent();
            joins.put(field, () -> scaled && join.isCurrent());
            FieldState.read(lake, field).hosts().values().forEach(host -> unknown.removeIf(host::wasAskedFor));
        }
        newPlanet = !unknown.isEmpty();
    }

    /** The first stage that the request would redo, or null. */
    Stage first(Partition partition) throws IOException {
        if (IndexState.read(lake, partition).isEmpty()) {
            return null;
        }
        if (partition.isCalibration()) {
            return isDue(Stage.MASTERS, () -> !mastersDue.contains(partition)) ? Stage.MASTERS : null;
        }
        if (ImportState.read(lake, partition).isPresent()) {
            Todo naming = () -> ImportedNames.renamed(lake, partition, request.targets(), false)
                    .isEmpty();
            return isDue(Stage.ANALYSE, naming)
                    ? Stage.ANALYSE
                    : afterMeasuring(partition, FieldState.read(lake, partition.field()));
        }
        Optional<FieldStars> renamed =
                StarNames.renamed(lake, request.targets(), nights.get(partition.field()), covered);
        FieldState names = renamed.isPresent() ? renamed.get().state() : FieldState.read(lake, partition.field());
        Todo measuring = MeasureTodo.of(lake, partition, request.settings(), calibrations)
                .in(lake, names);
        return isDue(Stage.MEASURE, measuring) ? Stage.MEASURE : afterMeasuring(partition, names);
    }

    private Stage afterMeasuring(Partition partition, FieldState names) throws IOException {
        Optional<AnalyseTodo> analysis = AnalyseTodo.of(lake, partition, request.settings(), names);
        if (analysis.isPresent()
                && (isDue(Stage.ANALYSE, () -> !newPlanet)
                        || isDue(Stage.ANALYSE, analysis.get().in(lake))
                        || isDue(Stage.ANALYSE, AcrossNightsJob.nightTodo(lake, partition, request.settings()))
                        || isDue(Stage.ANALYSE, joins.get(partition.field())))) {
            return Stage.ANALYSE;
        }
        Optional<Todo> page = ReportState.todo(lake, partition);
        return page.isPresent() && isDue(Stage.REPORT, page.get()) ? Stage.REPORT : null;
    }

    private boolean isDue(Stage stage, Todo todo) throws IOException {
        return request.stages().contains(stage) && todo.isDue(request);
    }
}
