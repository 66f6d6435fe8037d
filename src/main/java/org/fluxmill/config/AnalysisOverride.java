package org.fluxmill.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.fluxmill.fits.frames.FieldKey;

/** One block of {@code analysis.overrides}: analysis settings for a star, a field, a night, a filter, or several. */
final class AnalysisOverride {

    static final String LIST = "overrides";
    private static final String STAR = "star";
    private static final String FIELD = "field";
    private static final String NIGHT = "night";
    private static final String FILTER = "filter";
    static final List<String> SELECTORS = List.of(STAR, FIELD, NIGHT, FILTER);

    /** An ephemeris belongs to one star, so these have no general setting. */
    private static final List<String> STAR_ONLY = List.of("period", "t0");

    private final Section block;

    private AnalysisOverride(Section analysis, Config values) {
        block = new Section("analysis." + LIST, values);
        Set<String> known = new TreeSet<>(STAR_ONLY);
        known.addAll(SELECTORS);
        analysis.values().withoutPath(LIST).entrySet().forEach(entry -> known.add(entry.getKey()));
        for (Map.Entry<String, ConfigValue> entry : values.entrySet()) {
            String key = entry.getKey();
            String where = entry.getValue().origin().description() + ": analysis." + LIST;
            if (!known.contains(key)) {
                throw new UsageException(
                        where + " has no setting '" + key + "'; did you mean '" + Spelling.nearest(key, known) + "'?");
            }
            if (STAR_ONLY.contains(key) && !values.hasPath(STAR)) {
                throw new UsageException(where + " gives " + key + " without naming a star");
            }
        }
        if (selector(NIGHT)
                .filter(night -> !night.matches("\\d{4}-\\d\\d-\\d\\d"))
                .isPresent()) {
            throw block.invalid(NIGHT, "a date such as \"2024-03-28\"");
        }
    }

    static List<AnalysisOverride> all(Section analysis) {
        try {
            return analysis.values().getConfigList(LIST).stream()
                    .map(values -> new AnalysisOverride(analysis, values))
                    .toList();
        } catch (ConfigException e) {
            throw analysis.invalid(LIST, "a list of blocks, such as [{star = \"WASP-12\", radius = 6}]");
        }
    }

    Optional<String> star() {
        return selector(STAR);
    }

    AnalysisSettings.Subject subject() {
        return new AnalysisSettings.Subject(
                star().orElse(null),
                selector(FIELD).orElse(null),
                selector(NIGHT).orElse(null),
                selector(FILTER).orElse(null));
    }

    Config values() {
        return block.values();
    }

    boolean covers(String field, String night, String filter) {
        return covers(field, night)
                && selector(FILTER).map(named -> named.equals(filter)).orElse(true);
    }

    boolean covers(String field, String night) {
        return selector(FIELD)
                        .map(named -> field != null && Objects.equals(FieldKey.of(named), FieldKey.of(field)))
                        .orElse(true)
                && selector(NIGHT).map(named -> named.equals(night)).orElse(true);
    }

    Section applyTo(Section analysis) {
        return new Section("analysis", block.values().withFallback(analysis.values()));
    }

    private Optional<String> selector(String key) {
        return block.values().hasPath(key) ? Optional.of(block.text(key).strip()) : Optional.empty();
    }
}
