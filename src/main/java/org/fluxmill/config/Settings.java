package org.fluxmill.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Layered settings: the defaults, then an instrument profile, then a settings file, then single assignments. */
public final class Settings implements Serializable {

    private static final long serialVersionUID = 1L;
    private static final Config DEFAULTS = ConfigFactory.parseResources(
                    Settings.class.getClassLoader(), "org/fluxmill/conf/defaults.conf")
            .resolve();
    private static final Set<String> KEYS = keys(DEFAULTS);

    @SuppressWarnings("serial") // The library's only Config implementation is serializable.
    private final Config profile;

    @SuppressWarnings("serial")
    private final Config user;

    private Settings(Config profile, Config user) {
        this.profile = profile;
        this.user = user;
    }

    public static Settings defaults() {
        return new Settings(ConfigFactory.empty(), ConfigFactory.empty());
    }

    /** The settings that {@link #toJson} recorded. Defaults are not counted as given, so a profile still overrides them. */
    public static Settings fromJson(String json) {
        Config given = ConfigFactory.empty();
        for (Map.Entry<String, ConfigValue> entry :
                ConfigFactory.parseString(json).entrySet()) {
            if (KEYS.contains(entry.getKey())
                    && !DEFAULTS.getValue(entry.getKey()).equals(entry.getValue())) {
                given = given.withValue(entry.getKey(), entry.getValue());
            }
        }
        return new Settings(ConfigFactory.empty(), given);
    }

    /** These settings overridden by HOCON text; {@code origin} names it in messages. */
    public Settings withText(String origin, String hocon) {
        try {
            return overriddenBy(parse(origin, hocon));
        } catch (ConfigException e) {
            throw new UsageException(e.getMessage().lines().findFirst().orElse(origin), e);
        }
    }

    /** These settings overridden by {@code KEY=VALUE} assignments, of which the last wins. */
    public Settings with(String... assignments) {
        Settings result = this;
        for (String assignment : assignments) {
            result = result.overriddenBy(parseAssignment(assignment));
        }
        return result;
    }

    /** These settings with {@code KEY=VALUE} assignments that count only where the user has given no value. */
    public Settings withFallback(String... assignments) {
        return new Settings(profile, user.withFallback(defaults().with(assignments).user));
    }

    /** These settings with an instrument profile between the defaults and what the user gave. */
    Settings withProfile(Config profileSettings) {
        return new Settings(checked(profileSettings), user);
    }

    Section section(String name) {
        return new Section(name, merged().getConfig(name));
    }

    /** The named sections, or all if none is named, as JSON with sorted keys. */
    public String toJson(String... sections) {
        Config all = merged();
        Config chosen = Arrays.stream(sections)
                .map(all::withOnlyPath)
                .reduce(Config::withFallback)
                .orElse(all);
        return chosen.root().render(ConfigRenderOptions.concise());
    }

    private Config merged() {
        return user.withFallback(profile).withFallback(DEFAULTS);
    }

    private Settings overriddenBy(Config layer) {
        return new Settings(profile, checked(layer).withFallback(user));
    }

    static Config parse(String origin, String hocon) {
        ConfigParseOptions options = ConfigParseOptions.defaults().setOriginDescription(origin);
        return ConfigFactory.parseString(hocon, options).resolve();
    }

    private static Config parseAssignment(String assignment) {
        int equals = assignment.indexOf('=');
        String key = equals < 0 ? "" : assignment.substring(0, equals).strip();
        if (key.isEmpty()) {
            throw new UsageException("--set " + assignment + ": write it as KEY=VALUE");
        }
        requireKnown(key, "--set");
        String value = assignment.substring(equals + 1).strip();
        if (!value.startsWith("[") && !value.startsWith("{") && !value.startsWith("\"")) {
            // Taken as typed, so that paths, patterns and sexagesimal angles need no HOCON quoting.
            return ConfigValueFactory.fromAnyRef(value, "--set").atPath(key);
        }
        try {
            return parse("--set", key + " = " + value);
        } catch (ConfigException e) {
            throw new UsageException("--set " + assignment + ": the value is not a valid list or quoted text", e);
        }
    }

    private static Config checked(Config layer) {
        for (Map.Entry<String, ConfigValue> entry : layer.entrySet()) {
            requireKnown(entry.getKey(), entry.getValue().origin().description());
        }
        return layer;
    }

    private static void requireKnown(String key, String origin) {
        if (!KEYS.contains(key)) {
            throw new UsageException(
                    origin + ": unknown setting '" + key + "'; did you mean '" + Spelling.nearest(key, KEYS) + "'?");
        }
    }

    private static Set<String> keys(Config config) {
        return config.entrySet().stream().map(Map.Entry::getKey).collect(Collectors.toCollection(TreeSet::new));
    }
}
