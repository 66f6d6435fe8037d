package org.fluxmill.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.fluxmill.lake.internal.commit.Journal;
import org.fluxmill.lake.internal.commit.LeaseLock;
import org.fluxmill.lake.internal.commit.LockHolder;
import org.fluxmill.lake.internal.files.StateJson;
import org.fluxmill.testing.LakeRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LakeWriterTest {

    record Value(int number) {}

    private static final Table<Value> FIRST = new Table<>("first", Value.class, Table.Layout.BY_NIGHT_AND_FIELD);
    private static final Table<Value> SECOND = new Table<>("second", Value.class, Table.Layout.BY_NIGHT_AND_FIELD);
    private static final Partition NIGHT = new Partition("2025-01-15", "M 31/a=\"b\"");
    private static final List<String> BOTH = List.of(FIRST.folder(NIGHT), SECOND.folder(NIGHT));

    private final Storage storage = new Storage();

    @TempDir
    private Path folder;

    @Test
    void aCommitReplacesWhatItStagedAndRemovesWhatItDidNot() throws IOException {
        try (LakeWriter writer = open()) {
            writer.commit(staged(writer, 1), BOTH);
            Change change = writer.begin();
            change.putRows(FIRST, NIGHT, List.of(new Value(2)));
            writer.commit(change, BOTH);

            assertThat(writer.lake().read(FIRST, NIGHT)).containsExactly(new Value(2));
            assertThat(writer.lake().partitions(FIRST)).containsExactly(NIGHT);
            assertThat(writer.lake().partitions(SECOND)).isEmpty();
        }
    }

    @Test
    void workThatWasNeverCommittedLeavesNoTrace() throws IOException {
        try (LakeWriter writer = open()) {
            writer.commit(staged(writer, 1), BOTH);
        }
        stage(new Change(Lake.open(storage, folder.toString()), "abandoned"), 2);

        try (LakeWriter writer = open()) {
            assertThat(writer.lake().read(FIRST, NIGHT)).containsExactly(new Value(1));
        }
        assertThat(folder.resolve("_work/abandoned")).doesNotExist();
    }

    /** A commit of two folders makes four renames; this stops it after each number of them. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aCommitCutShortIsFinishedByTheNextReader(int renames) throws IOException {
        try (LakeWriter writer = open()) {
            writer.commit(staged(writer, 1), BOTH);
        }
        Lake lake = Lake.open(storage, folder.toString());
        Change change = stage(new Change(lake, "cut"), 2);
        Journal.begin(change.folder(), BOTH);
        for (int step = 0; step < renames; step++) {
            String path = BOTH.get(step / 2);
            if (step % 2 == 0) {
                storage.replace(lake.path(path), change.folder().scratch("old-" + step / 2));
            } else {
                storage.replace(change.staged(path), lake.path(path));
            }
        }

        LakeWriter.finishInterrupted(lake);

        assertThat(lake.read(FIRST, NIGHT)).containsExactly(new Value(2));
        assertThat(lake.read(SECOND, NIGHT)).containsExactly(new Value(2));
    }

    @Test
    void aSecondWriterIsRefusedUntilTheFirstCloses() throws IOException {
        try (LakeWriter first = open()) {
            assertThatThrownBy(this::open).hasMessageContaining(first.lake() + " is locked");
        }
        open().close();
    }

    @Test
    void aLeaseHoldsWhileItsOwnerLivesAndExpiresOnceItIsSilent() throws IOException {
        Lake lake = new Lake(storage, Storage.path(folder.toString()));
        Duration term = Duration.ofMinutes(2);
        LockHolder elsewhere = new LockHolder("another-machine", 1, "earlier");
        Path file = Files.write(folder.resolve("lock"), StateJson.bytes(elsewhere));

        assertThatThrownBy(() -> new LeaseLock(lake, lake.path("lock"), term)).hasMessageContaining("another-machine");

        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(term.multipliedBy(2))));
        try (LeaseLock lease = new LeaseLock(lake, lake.path("lock"), term)) {
            lease.requireHeld();
            Files.write(file, StateJson.bytes(elsewhere));
            assertThatThrownBy(lease::requireHeld).hasMessageContaining("taken over");
        }
        assertThat(file).as("the new owner's lease").exists();
    }

    @Test
    void theLeaseOfADeadProcessOnThisMachineClearsAtOnce() throws IOException {
        Lake lake = new Lake(storage, Storage.path(folder.toString()));
        LockHolder dead = new LockHolder(LockHolder.thisProcess().host(), Integer.MAX_VALUE, "earlier");
        Path file = Files.write(folder.resolve("lock"), StateJson.bytes(dead));

        new LeaseLock(lake, lake.path("lock"), Duration.ofMinutes(2)).close();

        assertThat(file).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "thesis.tex:text:holds other files",
                "lake.json:{\"format_version\"=99}:format version 99",
                "lake.json:[:no format_version"
            })
    void whatIsNotALakeOfOursIsRefusedUntouched(String example) throws IOException {
        String[] parts = example.split(":");
        Files.writeString(folder.resolve(parts[0]), parts[1].replace('=', ':'));
        Map<String, String> before = LakeRows.files(folder);

        assertThatThrownBy(this::open).isInstanceOf(LakeException.class).hasMessageContaining(parts[2]);

        assertThat(LakeRows.files(folder)).isEqualTo(before);
        assertThat(folder.resolve("_work")).doesNotExist();
    }

    private LakeWriter open() throws IOException {
        return LakeWriter.open(storage, folder.toString());
    }

    private static Change staged(LakeWriter writer, int number) throws IOException {
        return stage(writer.begin(), number);
    }

    private static Change stage(Change change, int number) throws IOException {
        change.putRows(FIRST, NIGHT, List.of(new Value(number)));
        change.putRows(SECOND, NIGHT, List.of(new Value(number)));
        return change;
    }

    @Test
    void aWriteThatFailsNamesItsFile() throws IOException {
        Storage storage = new Storage();
        org.apache.hadoop.fs.Path file = Storage.path(folder.resolve("part").toString());
        OutputStream out = storage.create(file);
        out.close();

        assertThatThrownBy(() -> out.write(new byte[1 << 20]))
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith("cannot write " + Storage.name(file));
    }
}
