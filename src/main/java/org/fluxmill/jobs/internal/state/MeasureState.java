package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.jobs.Stage;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.sky.Equatorial;

/**
 * What a partition was last measured from, and how it went.
 *
 * @param inputs a digest that needs no table read, and changes with any master in the lake
 * @param fingerprint a digest of the frames, the settings and only the masters that they use
 * @param growing whether frames were added under a plan made before them; a run would plan otherwise, so it redoes this
 * @param findings null where no pixel was tried
 */
public record MeasureState(
        String inputs,
        String fingerprint,
        boolean growing,
        Aims aims,
        int frames,
        int stars,
        List<String> warnings,
        Findings findings) {

    /**
     * What the targets file had to say about measuring.
     *
     * @param direction null if it gave none
     * @param sought the places of the rows that were looked for in this night's pixels
     * @param solved whether a frame had a plate solution in which to look for rows without x and y
     * @param settled the stars that were measured, or that this night cannot show; null for all
     * @param unsteady those that might be traces of a moving object; null for none
     */
    public record Aims(
            Equatorial direction,
            List<Integer> uncentroided,
            List<String> sought,
            boolean solved,
            StarIds settled,
            StarIds unsteady)
            implements Serializable {

        /** For a night that was not measured from pixels. */
        public Aims(Equatorial direction, List<Integer> uncentroided, List<String> sought, boolean solved) {
            this(direction, uncentroided, sought, solved, null, null);
        }

        /** Whether measuring again could do no more for the field's present rows. */
        public boolean meet(FieldState field, Partition partition) {
            return Objects.equals(direction, field.direction().orElse(null))
                    && uncentroided.equals(field.uncentroided())
                    && unsought(field, partition).findAny().isEmpty()
                    && lacking(field, partition).isEmpty();
        }

        /** The names whose stars the night lacks, or that it may have taken for another. */
        public List<String> lacking(FieldState field, Partition partition) {
            return Stream.concat(
                            field.placed().stream()
                                    .filter(naming -> settled != null && !settled.contains(naming.starId())),
                            unsought(field, partition).filter(naming -> settled != null && naming.doubted()))
                    .map(naming -> naming.row().name())
                    .distinct()
                    .toList();
        }

        private Stream<Naming> unsought(FieldState field, Partition partition) {
            return field.offered().stream()
                    .filter(naming -> (!naming.placed() || naming.doubted()) && naming.belongs())
                    .filter(naming -> naming.row().pixel() == null
                            ? solved && naming.row().position() != null
                            : partition.night().equals(naming.night()))
                    .filter(naming -> !sought.contains(naming.place()));
        }
    }

    public static Optional<MeasureState> read(Lake lake, Partition partition) throws IOException {
        return lake.readJson(StatePaths.of(Stage.MEASURE, partition), MeasureState.class);
    }

    /** Changes whenever the measurements may have. */
    public String result() {
        return new Fingerprint()
                .add(fingerprint, String.valueOf(growing))
                .add(aims)
                .add(frames)
                .add(stars)
                .hex();
    }
}
