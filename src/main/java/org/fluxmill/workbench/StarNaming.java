package org.fluxmill.workbench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.catalog.internal.known.KnownPlanet;
import org.fluxmill.config.TargetRow;
import org.fluxmill.config.UsageException;
import org.fluxmill.config.internal.CatalogSettings;
import org.fluxmill.fits.frames.FieldKey;
import org.fluxmill.image.Filters;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.StoredNight;
import org.fluxmill.jobs.internal.imports.ImportedCatalogue;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.Host;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeWriter;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;

/**
 * Gives a star a name among the targets rows that the lake remembers. The row is stored with the star's id, so it is
 * never looked for again and cannot land on a brighter neighbour.
 */
final class StarNaming {

    private static final int LONGEST_NAME = 72;

    private final LakeShelf shelf;
    private final Curves curves;
    private final Updates updates;

    /** With a planet, a blank name stands for its host's; without one, it takes the star's name away. */
    record Request(String night, String field, int star, String name, String planet) {
        Request {
            name = Objects.requireNonNullElse(name, "").strip();
            planet = Objects.requireNonNullElse(planet, "").strip();
        }

        Partition partition() {
            return new Partition(night, field);
        }
    }

    StarNaming(LakeShelf shelf, Curves curves, Updates updates) {
        this.shelf = shelf;
        this.curves = curves;
        this.updates = updates;
    }

    /** Stores the name, and starts on the nights that bear it. After a refusal the lake is as it was. */
    Updates.Status name(Request request) throws IOException {
        StoredNight night = shelf.night(request.partition());
        check(request.name());
        Optional<KnownPlanet> planet = planetOf(night, request.planet());
        return shelf.writing(() -> {
            StarRow star = night.stars().stream()
                    .filter(row -> row.starId() == request.star())
                    .findFirst()
                    .orElseThrow(() -> new UsageException(night.partition() + " has no star " + request.star()));
            curves.keepChoices(star, nightsSharingNames(night), () -> {
                if (planet.isPresent()) {
                    makeHost(night, star, planet.get(), request.name());
                } else {
                    store(night, star, request.name(), true);
                }
            });
            return updates.start(night.partition(), true);
        });
    }

    private Optional<KnownPlanet> planetOf(StoredNight night, String typed) throws IOException {
        if (typed.isEmpty()) {
            return Optional.empty();
        }
        if (ImportState.read(night.lake(), night.partition()).isPresent()) {
            throw new UsageException("an imported night takes no catalogue values; name the star, and give a period");
        }
        return Optional.of(
                CatalogSettings.catalogs(shelf.settings(), line -> {}).planet(typed));
    }

    /** The star bears the host's name at first, since by that the pipeline ties the two, and checks the tie. */
    private void makeHost(StoredNight night, StarRow star, KnownPlanet planet, String name) throws IOException {
        Lake lake = night.lake();
        FieldStars before = store(night, star, planet.host().name(), star.solved());
        try {
            updates.adopt(night.partition(), planet.name());
            if (!name.isEmpty()) {
                store(night, star, name, true);
            }
        } catch (IOException | RuntimeException refusal) {
            try (LakeWriter writer = writer(lake)) {
                commit(writer, change -> before.stage(lake, change));
            }
            throw refusal;
        }
    }

    private static void check(String name) {
        if (name.matches("(?i)(star\\s*)?\\d+")) {
            throw new UsageException("'" + name + "' would be taken for a star's number; choose another name");
        }
        boolean readable = FieldKey.of(name) != null && name.chars().noneMatch(Character::isISOControl);
        if (!name.isEmpty() && (!readable || name.length() > LONGEST_NAME)) {
            throw new UsageException(
                    "a name needs a letter, and is one line of at most " + LONGEST_NAME + " characters");
        }
    }

    /** An imported night has names of its own. */
    private List<Partition> nightsSharingNames(StoredNight night) throws IOException {
        List<Partition> raw = ImportState.withPixels(
                night.lake(),
                shelf.partitions().stream()
                        .filter(other -> other.field().equals(night.partition().field()))
                        .toList());
        return raw.contains(night.partition()) ? raw : List.of(night.partition());
    }

    /** Returns the field as it was. {@code keepsPlanets} is false to part the star from those of another name. */
    private FieldStars store(StoredNight night, StarRow star, String name, boolean keepsPlanets) throws IOException {
        Lake lake = night.lake();
        Partition partition = night.partition();
        try (LakeWriter writer = writer(lake)) {
            FieldStars field = FieldStars.read(lake, partition.field());
            Optional<ImportState> table = ImportState.read(lake, partition);
            if (table.isPresent()) {
                ImportState named = table.get().withNames(renamed(table.get().names(), night, star, name));
                commit(writer, change -> ImportedCatalogue.stage(lake, change, partition, named));
                return field;
            }
            FieldState state = field.state();
            List<Naming> rows = Stream.concat(state.earlier().stream(), state.offered().stream())
                    .toList();
            FieldState named = FieldState.ofRows(renamed(rows, night, star, name))
                    .with(state.sky().withHosts(hosts(state, star, name, keepsPlanets)));
            commit(
                    writer,
                    change -> FieldStars.named(field.field(), field.stars(), named)
                            .stage(lake, change));
            return field;
        }
    }

    /** A host that was tied to the star by its name is tied by its id instead, and goes when the name does. */
    private static List<Host> hosts(FieldState state, StarRow star, String name, boolean keepsPlanets) {
        List<Host> hosts = new ArrayList<>();
        for (Host host : state.sky().hosts()) {
            if (!state.starsOf(host).contains(star.starId()) || host.answersTo(name)) {
                hosts.add(host);
            } else if (keepsPlanets && !name.isEmpty()) {
                hosts.add(host.at(state.starsOf(host)));
            }
        }
        return hosts;
    }

    /** A row of that name that never found its star goes to this one, and a star that is renamed keeps its values. */
    private List<Naming> renamed(List<Naming> rows, StoredNight night, StarRow star, String name) throws IOException {
        for (StarRow other : night.stars()) {
            if (other.starId() != star.starId() && isSame(name, other.name())) {
                throw new UsageException(
                        other.name() + " is the name of star " + other.starId() + "; take it from that star first");
            }
        }
        List<Naming> own = rows.stream()
                .filter(naming -> naming.placed()
                        ? naming.starId() == star.starId()
                        : isSame(name, naming.row().name()))
                .sorted(Comparator.comparing(Naming::placed))
                .toList();
        List<Naming> kept = new ArrayList<>(rows);
        kept.removeAll(own);
        if (!name.isEmpty()) {
            kept.add(naming(own.stream().findFirst().map(Naming::row), night.partition(), star, name));
        }
        return kept;
    }

    private static boolean isSame(String name, String other) {
        return !name.isEmpty() && Objects.equals(FieldKey.of(name), FieldKey.of(other));
    }

    /** The row says where the star is as well, so that it can be written to a targets file. */
    private Naming naming(Optional<TargetRow> old, Partition night, StarRow star, String name) throws IOException {
        Optional<FrameRow> frame = shelf.frames(night).stream()
                .filter(row -> row.conditions().transform() != null
                        && Objects.equals(row.conditions().chart(), star.chart()))
                .max(Comparator.comparing(
                        row -> Boolean.TRUE.equals(row.conditions().isReference())));
        TargetRow row = new TargetRow(
                old.map(TargetRow::line).orElse(0),
                name,
                night.field(),
                TargetRow.Role.TARGET,
                old.map(TargetRow::position).orElse(null),
                frame.map(seen -> pixel(star, seen)).orElse(null),
                frame.map(seen -> seen.info().fileName()).orElse(null),
                old.map(TargetRow::period).orElse(Double.NaN),
                old.map(TargetRow::t0).orElse(Double.NaN),
                old.map(TargetRow::u1).orElse(Double.NaN),
                old.map(TargetRow::u2).orElse(Double.NaN),
                old.map(TargetRow::rStar).orElse(Double.NaN),
                old.map(TargetRow::mag).orElse(Double.NaN),
                old.map(TargetRow::centroid).orElse(true),
                old.map(TargetRow::mags).orElse(List.of()),
                old.map(TargetRow::motion).orElse(null));
        return new Naming(row, night.night(), frame.map(FrameRow::frameId).orElse(null), star.starId(), null);
    }

    private static TargetRow.Pixel pixel(StarRow star, FrameRow frame) {
        Point at = Filters.unbinned(
                frame.conditions().transform().apply(star.point()),
                frame.info().address().superpixel());
        return new TargetRow.Pixel(at.x(), at.y(), false);
    }

    private static LakeWriter writer(Lake lake) throws IOException {
        return LakeWriter.open(lake.storage(), lake.toString());
    }

    private static void commit(LakeWriter writer, Session.Edit edit) throws IOException {
        Change change = writer.begin();
        writer.commit(change, edit.prepare(change));
    }
}
