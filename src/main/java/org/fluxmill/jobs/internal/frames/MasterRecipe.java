package org.fluxmill.jobs.internal.frames;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.fluxmill.calibration.Applied;
import org.fluxmill.calibration.CalibrationOptions;
import org.fluxmill.calibration.MasterChoice;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.calibration.MasterLibrary;
import org.fluxmill.calibration.Stacks;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.jobs.internal.state.Algorithms;
import org.fluxmill.jobs.internal.state.StatePaths;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Partition;

/**
 * How one master is made. Its name ends in a digest of all this, so a master that exists is never made again.
 *
 * @param pinned whether the settings name its one frame
 */
public record MasterRecipe(
        String name,
        MasterKind kind,
        Partition partition,
        List<Ingredient> ingredients,
        CalibrationOptions options,
        boolean pinned)
        implements Serializable {

    private static final int DIGEST_LENGTH = 10;

    /** A frame of the stack, and the masters to take off it. */
    public record Ingredient(FrameRow frame, MasterChoice choice) implements Serializable {}

    /** The masters of one kind that a night's frames make. A ready-made master is a stack of its own. */
    public static List<MasterRecipe> of(
            MasterKind kind,
            Partition partition,
            List<FrameRow> rows,
            MasterLibrary library,
            CalibrationOptions options) {
        List<FrameRow> ofKind = rows.stream()
                .filter(row -> row.ok() && FrameSetups.masterKind(row.info()).orElse(null) == kind)
                .toList();
        List<FrameRow> raw = ofKind.stream().filter(row -> !row.info().master()).toList();
        List<List<FrameRow>> stacks =
                new ArrayList<>(Stacks.of(kind, raw, row -> FrameSetups.setup(row.info()), options.matching()));
        ofKind.stream().filter(row -> row.info().master()).forEach(row -> stacks.add(List.of(row)));
        return stacks.stream()
                .map(stack -> of(kind, partition, stack, library, options, false))
                .toList();
    }

    static MasterRecipe of(
            MasterKind kind,
            Partition partition,
            List<FrameRow> stack,
            MasterLibrary library,
            CalibrationOptions options,
            boolean pinned) {
        Fingerprint digest = new Fingerprint().add(Algorithms.MASTERS).add(options.ofMasters());
        List<Ingredient> ingredients = new ArrayList<>();
        for (FrameRow row : stack) {
            MasterChoice choice = choose(kind, partition, row.info(), library);
            ingredients.add(new Ingredient(row, choice));
            digest.add(row).add(choice.files().toArray(String[]::new));
        }
        String folder = pinned ? "supplied" : partition.night();
        String name = folder + "/" + label(kind, stack.get(0).info()) + "-"
                + digest.hex().substring(0, DIGEST_LENGTH);
        return new MasterRecipe(name, kind, partition, ingredients, options, pinned);
    }

    public String file() {
        return "masters/" + name + ".fits";
    }

    /** Where the lake records how making it went. */
    public String outcomePath() {
        return StatePaths.ROOT + "/masters/" + name + ".json";
    }

    public FrameInfo first() {
        return ingredients.get(0).frame().info();
    }

    private static MasterChoice choose(MasterKind kind, Partition partition, FrameInfo frame, MasterLibrary library) {
        if (frame.master() && kind == MasterKind.FLAT) {
            return MasterChoice.NONE; // Whoever made it took the bias and dark off first.
        }
        Applied applied = FrameSetups.applied(frame);
        return library.forStacking(kind, FrameSetups.setup(frame), partition.knownNight(), applied);
    }

    private static String label(MasterKind kind, FrameInfo frame) {
        String detail = switch (kind) {
            case BIAS -> "";
            case DARK, FLAT_DARK -> Double.isNaN(frame.exposure()) ? "" : "-" + Math.round(frame.exposure()) + "s";
            case FLAT -> frame.filter() == null ? "" : "-" + frame.filter().replaceAll("[^A-Za-z0-9]+", "_");
        };
        return kind.word() + detail;
    }
}
