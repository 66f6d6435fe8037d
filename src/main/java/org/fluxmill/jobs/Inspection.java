package org.fluxmill.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fluxmill.calibration.CalibrationOptions;
import org.fluxmill.calibration.Master;
import org.fluxmill.calibration.MasterChoice;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.calibration.MasterLibrary;
import org.fluxmill.config.CalibrationSettings;
import org.fluxmill.config.FrameSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.fits.frames.Explanation;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameInspector;
import org.fluxmill.jobs.internal.frames.Calibrations;
import org.fluxmill.jobs.internal.frames.FrameSetups;
import org.fluxmill.jobs.internal.frames.MasterRecipe;
import org.fluxmill.jobs.internal.frames.SuppliedMasters;
import org.fluxmill.jobs.internal.index.FrameMerge;
import org.fluxmill.jobs.internal.index.FrameSorter;
import org.fluxmill.jobs.internal.state.FieldNames;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;

/**
 * What {@code index} and {@code masters} would make of some inputs in an empty lake, worked out from their headers and
 * without Spark. A run may still drop frames for what their pixels show.
 */
public record Inspection(List<Frame> frames, List<Stack> masters) {

    /** The field of lights that name no object, until a run has seen their stars. */
    private static final String UNNAMED = "(unnamed)";

    /**
     * One frame, or one file that gave none.
     *
     * @param sources the card or setting behind each quantity
     * @param calibration null unless it is a usable light
     */
    public record Frame(
            String night, String field, FrameInfo info, Map<String, String> sources, Calibration calibration) {}

    /** The masters for a light, by name; any may be null. */
    public record Calibration(String bias, String dark, double darkScale, String flat, List<String> notes) {

        static Calibration of(MasterChoice choice) {
            return new Calibration(
                    name(choice.bias()), name(choice.dark()), choice.darkScale(), name(choice.flat()), choice.notes());
        }

        private static String name(Master master) {
            return master == null ? null : master.file();
        }
    }

    /** A master that would be made, and the files that would go into it. */
    public record Stack(String name, List<String> files) {}

    public static Inspection of(List<String> typedInputs, Settings settings, Consumer<String> warnings)
            throws IOException {
        Storage storage = new Storage();
        FrameInspector inspector = FrameSettings.inspector(settings);
        List<InputFile> files = new ArrayList<>();
        Inputs.of(storage, typedInputs).forEachFolder(folder -> files.addAll(folder.files()), warnings);
        List<Explanation> explained = files.parallelStream()
                .map(file -> inspector.explain(storage.source(Storage.path(file.path()))))
                .toList();
        Map<String, Map<String, String>> sources = new HashMap<>();
        List<FrameRow> rows = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            InputFile file = files.get(i);
            Explanation explanation = explained.get(i);
            explanation.frames().forEach(info -> rows.add(FrameRow.of(info, file.bytes(), file.modified())));
            Map<String, String> named = new LinkedHashMap<>();
            explanation.sources().forEach((quantity, source) -> named.put(quantity.key(), source));
            sources.put(explanation.frames().get(0).path(), named);
        }
        return calibrated(sorted(rows), sources, settings, new SuppliedMasters(storage, settings));
    }

    private static Map<Partition, List<FrameRow>> sorted(List<FrameRow> rows) throws IOException {
        FrameSorter sorter = new FrameSorter(new FieldNames(List.of()), byNight -> {
            Map<String, List<String>> fields = new HashMap<>();
            byNight.forEach((night, frames) -> fields.put(night, Collections.nCopies(frames.size(), UNNAMED)));
            return fields;
        });
        List<Partition> places = sorter.sort(rows.stream().map(FrameRow::info).toList());
        Map<Partition, List<FrameRow>> partitions = new TreeMap<>();
        for (int i = 0; i < rows.size(); i++) {
            partitions
                    .computeIfAbsent(places.get(i), place -> new ArrayList<>())
                    .add(rows.get(i));
        }
        partitions.replaceAll((partition, members) -> FrameMerge.settle(
                members, partitions.containsKey(new Partition(partition.night(), Partition.CALIBRATION))));
        return partitions;
    }

    private static Inspection calibrated(
            Map<Partition, List<FrameRow>> partitions,
            Map<String, Map<String, String>> sources,
            Settings settings,
            SuppliedMasters supplied) {
        Map<Partition, CalibrationOptions> options = new HashMap<>();
        partitions.forEach((partition, rows) -> options.put(
                partition, CalibrationSettings.from(IndexState.of(rows).settings(settings))));
        List<Master> masters = new ArrayList<>();
        List<Stack> stacks = new ArrayList<>();
        for (MasterKind kind : MasterKind.values()) {
            List<MasterRecipe> recipes = new ArrayList<>();
            partitions.forEach((partition, rows) -> recipes.addAll(MasterRecipe.of(
                    kind,
                    partition,
                    rows,
                    Calibrations.library(masters, options.get(partition)),
                    options.get(partition))));
            supplied.recipe(kind, Calibrations.library(masters, CalibrationSettings.from(settings)))
                    .ifPresent(recipes::add);
            for (MasterRecipe recipe : recipes) {
                masters.add(expected(recipe));
                stacks.add(new Stack(
                        recipe.name(),
                        recipe.ingredients().stream()
                                .map(part -> part.frame().info().path())
                                .toList()));
            }
        }
        List<Frame> frames = new ArrayList<>();
        partitions.forEach((partition, rows) -> {
            MasterLibrary library = Calibrations.library(masters, options.get(partition));
            for (FrameRow row : rows) {
                Calibration calibration = row.isUsableLight()
                        ? Calibration.of(FrameSetups.choose(library, row.info(), partition.knownNight()))
                        : null;
                frames.add(new Frame(
                        partition.night(),
                        partition.field(),
                        row.info(),
                        sources.get(row.info().path()),
                        calibration));
            }
        });
        return new Inspection(frames, stacks);
    }

    /** The master as it will be if all its frames prove sound. */
    private static Master expected(MasterRecipe recipe) {
        boolean biasGone = recipe.ingredients().get(0).choice().zero() != null
                || FrameSetups.applied(recipe.first()).biasGone();
        return new Master(
                recipe.name(),
                recipe.kind(),
                recipe.partition().knownNight(),
                FrameSetups.setup(recipe.first()),
                recipe.ingredients().size(),
                recipe.kind() != MasterKind.BIAS && biasGone,
                Double.NaN,
                recipe.pinned());
    }
}
