package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fluxmill.config.TargetRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;

/**
 * Marks a partition as imported from a table, and holds what that table said of its stars. Roles and labels are kept by
 * night, since one star may be T1 in one table and C3 in the next.
 *
 * @param home the field that was asked for, which differs from the partition's if that night was taken
 * @param relative whether the fluxes are already over the comparisons'
 * @param stars in the table's order, named by their labels
 * @param names the rows of a targets file that were tried on them
 */
public record ImportState(String fileName, String home, boolean relative, List<StarRow> stars, List<Naming> names)
        implements Serializable {

    public static String path(Partition partition) {
        return StatePaths.folder(partition) + "/import.json";
    }

    public static Optional<ImportState> read(Lake lake, Partition partition) throws IOException {
        return lake.readJson(path(partition), ImportState.class);
    }

    /** Those of these partitions that were not imported, and so have pixels. */
    public static List<Partition> withPixels(Lake lake, List<Partition> partitions) throws IOException {
        List<Partition> raw = new ArrayList<>();
        for (Partition partition : partitions) {
            if (!lake.storage().exists(lake.path(path(partition)))) {
                raw.add(partition);
            }
        }
        return raw;
    }

    public ImportState withNames(List<Naming> namings) {
        return new ImportState(fileName, home, relative, stars, namings);
    }

    public List<Naming> placed() {
        return names.stream().filter(Naming::placed).toList();
    }

    public Optional<TargetRow> rowOf(int starId) {
        return placed().stream()
                .filter(naming -> naming.starId() == starId)
                .map(Naming::row)
                .findFirst();
    }

    public Optional<StarRow> firstTarget() {
        return stars.stream()
                .filter(star -> star.role() == TargetRow.Role.TARGET)
                .findFirst();
    }

    /** The stars as a targets file names them, or else as the table does. */
    public List<StarRow> namedStars() {
        return stars.stream()
                .map(star -> rowOf(star.starId()).map(star::named).orElse(star))
                .toList();
    }

    /** The named stars in the roles that they are analysed in. */
    public List<StarRow> cast(boolean tablesEnsemble) {
        return namedStars().stream()
                .map(star -> keepsRole(star, tablesEnsemble) ? star : star.withoutRole())
                .toList();
    }

    /** Further T apertures are mostly neighbours that were measured to be ruled out, and no targets in our sense. */
    private boolean keepsRole(StarRow star, boolean tablesEnsemble) {
        if (rowOf(star.starId()).isPresent()) {
            return true;
        }
        return star.role() == TargetRow.Role.COMPARISON
                ? tablesEnsemble
                : firstTarget().orElseThrow().starId() == star.starId();
    }
}
