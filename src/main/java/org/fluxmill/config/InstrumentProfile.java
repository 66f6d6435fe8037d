package org.fluxmill.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.fluxmill.fits.FitsNames;
import org.fluxmill.fits.Header;

/** Settings for one program or instrument, with the regular expressions that its cards must all show. */
record InstrumentProfile(String name, Map<String, Pattern> match, Config settings) implements Serializable {

    private static final String MATCH = "match";

    /** Reads a profile; {@code origin} is its file, whose name without {@code .conf} names it. */
    static InstrumentProfile parse(String origin, String hocon) {
        String name = FitsNames.fileName(origin).replaceFirst("\\.conf$", "");
        try {
            Config all = Settings.parse(origin, hocon);
            Map<String, Pattern> match = new TreeMap<>();
            if (all.hasPath(MATCH)) {
                all.getObject(MATCH)
                        .forEach((keyword, regex) -> match.put(
                                keyword.toUpperCase(Locale.ROOT),
                                Pattern.compile(String.valueOf(regex.unwrapped()), Pattern.CASE_INSENSITIVE)));
            }
            return new InstrumentProfile(name, match, all.withoutPath(MATCH));
        } catch (ConfigException e) {
            throw new UsageException(e.getMessage().lines().findFirst().orElse(origin), e);
        } catch (PatternSyntaxException e) {
            throw new UsageException(origin + ": '" + e.getPattern() + "' in match is not a regular expression", e);
        }
    }

    /** A profile without {@code match} is used only when {@code frames.profile} names it. */
    boolean recognises(Header header) {
        return !match.isEmpty()
                && match.entrySet().stream()
                        .allMatch(rule -> header.text(rule.getKey())
                                .filter(rule.getValue().asPredicate())
                                .isPresent());
    }
}
