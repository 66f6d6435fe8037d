package org.fluxmill.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.fluxmill.remote.Endpoint;
import org.fluxmill.remote.Simbad;
import org.fluxmill.remote.SolveOptions;

/** Reads the {@code solve}, {@code simbad}, {@code catalogs} and {@code network} sections of the settings. */
public final class RemoteSettings {

    /** Where a catalogue is: one of the two is present. */
    public record Place(Optional<Endpoint> service, Optional<Path> file) {}

    /** The {@code catalogs} section. */
    public record Catalogues(
            Place planets,
            Place candidates,
            Place limbDarkening,
            Place stars,
            Path cache,
            boolean findsPlanets,
            boolean refreshes) {}

    private static final int SECONDS_IN_A_DAY = 86_400;

    private RemoteSettings() {}

    public static SolveOptions solve(Settings settings) {
        Section section = settings.section("solve");
        return new SolveOptions(
                section.choice("solver", SolveOptions.Solver.class),
                section.text("program"),
                endpoint(settings, section, "url"),
                section.integer("stars-sent", 10, 10_000),
                section.numberOrAuto("scale", 0.001, 3600),
                section.number("scale-tolerance", 0.001, 0.9),
                section.number("radius", 0.01, 180),
                section.integer("distortion-order", 0, 5),
                Duration.ofSeconds(section.integer("patience", 1, SECONDS_IN_A_DAY)));
    }

    public static Simbad simbad(Settings settings) {
        Section section = settings.section("simbad");
        return new Simbad(
                endpoint(settings, section, "url"),
                cache(section, "simbad"),
                Duration.ofDays(section.integer("cache-days", 0, 36_500)));
    }

    public static Catalogues catalogues(Settings settings) {
        Section section = settings.section("catalogs");
        return new Catalogues(
                place(settings, section, "planets"),
                place(settings, section, "candidates"),
                place(settings, section, "limb-darkening"),
                place(settings, section, "stars"),
                cache(section, "catalogs"),
                section.flag("find-planets"),
                section.flag("refresh"));
    }

    static Place place(Settings settings, Section section, String key) {
        String text = section.text(key);
        if (text.matches("(?i)https?:.*")) {
            return new Place(Optional.of(endpoint(settings, section, key)), Optional.empty());
        }
        String path = text.replaceFirst("^file:(//)?(?=/)", "");
        if (path.isBlank() || path.contains("://") || path.indexOf('\0') >= 0) {
            throw section.invalid(key, "a service's http or https address, or the path of a local CSV file");
        }
        return new Place(Optional.empty(), Optional.of(local(path)));
    }

    /** No shell has expanded a tilde that stands in a settings file. */
    private static Path local(String path) {
        return Path.of(path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path);
    }

    private static Path cache(Section section, String name) {
        if (!section.isAuto("cache")) {
            return local(section.text("cache"));
        }
        String home = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        return local(home.isEmpty() ? "~/.cache" : home).resolve("fluxmill").resolve(name);
    }

    private static Endpoint endpoint(Settings settings, Section service, String key) {
        if (!service.text(key).matches("https?://([\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?(/[\\w./~-]*)?")) {
            throw service.invalid(key, "an http or https address with no query or password");
        }
        return endpoint(settings, service.text(key));
    }

    static Endpoint endpoint(Settings settings, String url) {
        Section network = settings.section("network");
        return new Endpoint(
                url,
                seconds(network.number("timeout", 0.01, 3600)),
                network.integer("retries", 0, 10),
                seconds(network.number("pause", 0.001, 3600)));
    }

    private static Duration seconds(double seconds) {
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
