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
    private final List<MastersJob.Pending> masters;
    private final Calibrations calibrations;
    private final Map<String, Todo> joins = new HashMap<>();

    private record Step(Stage stage, Todo todo) {}

    DueStages(Lake lake, Request request, List<Partition> all, List<Partition> covered) throws IOException {
        this.lake = lake;
        this.request = request;
        this.nights = Batches.byField(all);
        this.covered = covered;
        this.masters = MastersJob.pending(lake, request, covered);
        this.calibrations = Calibrations.read(lake, request.settings());
        for (String field : Batches.byField(covered).keySet()) {
            joins.put(field, AcrossNightsJob.fieldTodo(lake, nights.get(field)));
        }
    }

    /** The first stage that the request would redo, or null. */
    Stage first(Partition partition) throws IOException {
        for (Step step : IndexState.read(lake, partition).isEmpty() ? List.<Step>of() : steps(partition)) {
            if (request.stages().contains(step.stage()) && step.todo().isDue(request)) {
                return step.stage();
            }
        }
        return null;
    }

    private List<Step> steps(Partition partition) throws IOException {
        if (partition.isCalibration()) {
            return List.of(new Step(
                    Stage.MASTERS,
                    () -> masters.stream().noneMatch(night -> night.partition().equals(partition))));
        }
        List<Step> steps = new ArrayList<>();
        FieldState names = FieldState.read(lake, partition.field());
        if (ImportState.read(lake, partition).isPresent()) {
            steps.add(new Step(
                    Stage.ANALYSE,
                    () -> ImportedNames.renamed(lake, partition, request.targets(), false)
                            .isEmpty()));
        } else {
            names = StarNames.renamed(lake, request.targets(), nights.get(partition.field()), covered)
                    .map(FieldStars::state)
                    .orElse(names);
            steps.add(new Step(
                    Stage.MEASURE,
                    MeasureTodo.of(lake, partition, request.settings(), calibrations)
                            .in(lake, names)));
        }
        Optional<AnalyseTodo> analysis = AnalyseTodo.of(lake, partition, request.settings(), names);
        if (analysis.isPresent()) {
            steps.add(new Step(Stage.ANALYSE, analysis.get().in(lake)));
            steps.add(new Step(Stage.ANALYSE, AcrossNightsJob.nightTodo(lake, partition, request.settings())));
            steps.add(new Step(Stage.ANALYSE, joins.get(partition.field())));
        }
        ReportState.todo(lake, partition).ifPresent(page -> steps.add(new Step(Stage.REPORT, page)));
        return steps;
    }
}
