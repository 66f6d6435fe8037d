package org.fluxmill.jobs.internal.masters;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fluxmill.calibration.Master;
import org.fluxmill.calibration.StackMember;
import org.fluxmill.calibration.StackScreen;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.frames.MasterRecipe;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.MasterOutcome;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Lake;

/** Makes masters from recipes: examine each frame, screen each stack, combine its strips, and join them. */
final class MasterBuilder {

    private final Session session;

    private record Screened(MasterRecipe recipe, List<Examination.Finding> kept, List<String> reasons) {}

    MasterBuilder(Session session) {
        this.session = session;
    }

    /** The outcome of each recipe, from the lake where it is already made. A failure is recorded, and gives none. */
    List<Optional<MasterOutcome>> outcomes(List<MasterRecipe> recipes) throws IOException {
        List<MasterRecipe> missing = new ArrayList<>();
        for (MasterRecipe recipe : recipes) {
            if (session.request().force() || stored(recipe).isEmpty()) {
                missing.add(recipe);
            }
        }
        if (!missing.isEmpty()) {
            session.commit(change -> build(missing, change));
        }
        List<Optional<MasterOutcome>> outcomes = new ArrayList<>();
        for (MasterRecipe recipe : recipes) {
            outcomes.add(stored(recipe));
        }
        return outcomes;
    }

    private Optional<MasterOutcome> stored(MasterRecipe recipe) throws IOException {
        Lake lake = session.lake();
        boolean hasFile = lake.storage().exists(lake.path(recipe.file()));
        return lake.readJson(recipe.outcomePath(), MasterOutcome.class)
                .filter(outcome -> hasFile || outcome.master() == null);
    }

    private List<String> build(List<MasterRecipe> recipes, Change change) throws IOException {
        Lake lake = session.lake();
        int frames =
                recipes.stream().mapToInt(recipe -> recipe.ingredients().size()).sum();
        List<String> paths = new ArrayList<>();
        try (Monitor.Progress progress = session.progress(recipes.get(0).kind().word(), frames, "frames")) {
            List<Screened> stacks = screen(recipes, progress);
            List<List<Attempt<MasterStrip.Done>>> strips =
                    session.cluster().mapGroups(stacks, this::strips, strip -> strip.combine(lake, change));
            List<Screened> combined = new ArrayList<>();
            List<MasterFile> files = new ArrayList<>();
            for (int i = 0; i < stacks.size(); i++) {
                Screened stack = stacks.get(i);
                List<Attempt<MasterStrip.Done>> done = strips.get(i);
                if (stack.kept().isEmpty()) {
                    paths.addAll(record(change, stack, null));
                } else {
                    attempt(stack.recipe(), () -> Attempt.all(done)).ifPresent(parts -> {
                        combined.add(stack);
                        files.add(MasterFile.of(stack.recipe(), stack.kept(), parts));
                    });
                }
            }
            Iterator<Attempt<Master>> written = session.cluster()
                    .map(files, file -> file.write(lake, change))
                    .iterator();
            for (Screened stack : combined) {
                Optional<Master> master = attempt(stack.recipe(), written.next()::orThrow);
                paths.addAll(master.isPresent() ? record(change, stack, master.get()) : List.of());
            }
        }
        return paths;
    }

    private List<MasterStrip> strips(Screened stack) {
        return stack.kept().isEmpty()
                ? List.of()
                : MasterStrip.of(stack.recipe(), stack.kept(), session.cluster().taskCount());
    }

    private static List<String> record(Change change, Screened stack, Master master) throws IOException {
        change.putJson(stack.recipe().outcomePath(), new MasterOutcome(master, stack.reasons()));
        return List.of(stack.recipe().file(), stack.recipe().outcomePath());
    }

    private List<Screened> screen(List<MasterRecipe> recipes, Monitor.Progress progress) {
        Lake lake = session.lake();
        Function<MasterRecipe, List<Examination>> examinations = recipe -> recipe.ingredients().stream()
                .map(part -> new Examination(recipe.kind(), part.frame().info(), part.choice(), recipe.options()))
                .toList();
        Iterator<List<Attempt<Examination.Finding>>> findings = session.cluster()
                .mapGroups(recipes, examinations, examination -> 1, progress, examination -> examination.run(lake))
                .iterator();
        List<Screened> stacks = new ArrayList<>();
        for (MasterRecipe recipe : recipes) {
            List<Attempt<Examination.Finding>> found = findings.next();
            attempt(recipe, () -> screen(recipe, Attempt.all(found))).ifPresent(stacks::add);
        }
        return stacks;
    }

    private static Screened screen(MasterRecipe recipe, List<Examination.Finding> findings) {
        List<StackMember> readable = findings.stream()
                .filter(found -> found.fault() == null)
                .map(Examination.Finding::member)
                .toList();
        Iterator<Optional<String>> verdicts =
                StackScreen.reasons(recipe.kind(), readable).iterator();
        List<Examination.Finding> kept = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        for (Examination.Finding found : findings) {
            String reason =
                    found.fault() != null ? found.fault() : verdicts.next().orElse(null);
            reasons.add(reason);
            if (reason == null) {
                kept.add(found);
            }
        }
        return new Screened(recipe, kept, reasons);
    }

    private <R> Optional<R> attempt(MasterRecipe recipe, Attempt.Work<R> work) {
        return session.attempt(Stage.MASTERS, recipe.partition(), work);
    }
}
