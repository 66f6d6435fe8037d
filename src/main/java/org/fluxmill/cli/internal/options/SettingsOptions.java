package org.fluxmill.cli.internal.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.fluxmill.config.Settings;
import org.fluxmill.config.TextFile;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;
import picocli.CommandLine.Option;

/** The options that change settings. */
public final class SettingsOptions {

    @Option(names = "--config", paramLabel = "FILE", description = "Settings in HOCON; conf/defaults/ lists them all.")
    private String file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "One setting, over --config. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    public boolean isGiven() {
        return file != null || !assignments.isEmpty();
    }

    public Settings load() throws IOException {
        return over(Settings.defaults());
    }

    /** The settings for work on a lake, which may keep some of its own. */
    public Settings load(String lake) throws IOException {
        Storage storage = new Storage();
        Path kept = Storage.child(Storage.path(lake), Lake.SETTINGS);
        return over(
                storage.exists(kept)
                        ? withFile(Settings.defaults(), Storage.name(kept), "lake settings")
                        : Settings.defaults());
    }

    private Settings over(Settings base) throws IOException {
        return (file == null ? base : withFile(base, file, "--config")).with(assignments.toArray(String[]::new));
    }

    private static Settings withFile(Settings base, String name, String what) throws IOException {
        return base.withText(name, TextFile.decode(name, UserFiles.read(what, name)));
    }
}
